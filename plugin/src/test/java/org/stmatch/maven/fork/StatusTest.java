package org.stmatch.maven.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatusTest {
    private static final Status EXITING = new Status(1, 2, "playing", "com.acme.Exits.match(Exits.java:3)");

    @TempDir
    Path folder;

    /** A JVM can end at any moment of a write, and what the file holds then is all that Maven will learn. */
    @Test
    void theFileHoldsAStatusAtEveryMomentOfAWrite() {
        EXITING.writeTo(folder);
        CompletableFuture<Void> writer =
                CompletableFuture.runAsync(() -> IntStream.range(0, 5000).forEach(unused -> EXITING.writeTo(folder)));

        try {
            do {
                assertThat(Status.readFrom(folder)).contains(EXITING);
            } while (!writer.isDone());
        } finally {
            writer.join();
        }
    }

    @Test
    void aShorterStatusReplacesALongerOne() {
        EXITING.writeTo(folder);
        Status.NONE.writeTo(folder);

        assertThat(Status.readFrom(folder)).contains(Status.NONE);
    }
}
