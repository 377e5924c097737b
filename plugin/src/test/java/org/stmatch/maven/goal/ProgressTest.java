package org.stmatch.maven.goal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void logsOneLineInTenSeconds() {
        List<String> log = new ArrayList<>();
        AtomicLong clock = new AtomicLong();
        Consumer<String> listener = new Progress(log::add, clock::get).of("greedy on depot");

        for (int second = 1; second <= 25; second++) {
            clock.set(Duration.ofSeconds(second).toNanos());
            listener.accept(second < 15 ? "" : "round\n" + second);
        }

        assertThat(log).containsExactly("  greedy on depot (10 s)", "  round\\u000A20 (20 s)");
    }
}
