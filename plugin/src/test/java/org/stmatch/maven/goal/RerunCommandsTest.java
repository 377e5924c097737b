package org.stmatch.maven.goal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RerunCommandsTest {
    private static final List<String> MVN = List.of("mvn", "stmatch:verify");

    @Test
    void keepsTheCommandLineAndNarrowsItToOneCheck() {
        RerunCommands replay = new RerunCommands(
                MVN, Map.of("seed", "7", "policies", "a,b"), Set.of(), Set.of("policies", "samplers"), false);

        assertThat(replay.policy("a", "depot"))
                .isEqualTo(
                        "mvn stmatch:verify -Dstmatch.policies=a -Dstmatch.samplers= -Dstmatch.only=depot -Dstmatch.seed=7");
        assertThat(replay.sampler("s"))
                .isEqualTo("mvn stmatch:verify -Dstmatch.samplers=s -Dstmatch.policies= -Dstmatch.seed=7");
    }

    @Test
    void runsACounterexampleAloneAndWithoutTheBaseline() {
        assertThat(new RerunCommands(MVN, Map.of(), Set.of(), Set.of("only"), false)
                        .withoutBaseline()
                        .counterexample("a", "x.json"))
                .isEqualTo("mvn stmatch:verify -Dstmatch.policies=a -Dstmatch.fixtures=x.json"
                        + " -Dstmatch.standardFixtures=false -Dstmatch.only= -Dstmatch.useBaseline=false");
    }

    @DisabledOnOs(OS.WINDOWS)
    @ParameterizedTest
    @ValueSource(
            strings = {
                "a b",
                "it's",
                "\"q\"",
                "$HOME",
                "`echo x`",
                "a|b;c&d",
                "<script>",
                "*",
                "~",
                "a\\",
                "Zürich",
                "#{a,b}!"
            })
    void aShellReadsEveryNameBackUnchanged(String name) throws IOException {
        String line =
                new RerunCommands(List.of("printf", "%s\\n"), Map.of(), Set.of(), Set.of(), false).policy("A$B", name);
        Process shell = new ProcessBuilder("sh").start();
        try (var input = shell.getOutputStream()) {
            input.write(line.getBytes(StandardCharsets.UTF_8));
        }

        assertThat(new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines())
                .containsExactly("-Dstmatch.policies=A.B", "-Dstmatch.only=" + name);
    }

    @Test
    void writesNestedClassesWithADot() {
        assertThat(new RerunCommands(MVN, Map.of("compareWith", "a.B$Old"), Set.of(), Set.of(), false)
                        .policy("a.B$C.D", "x"))
                .isEqualTo(
                        "mvn stmatch:verify -Dstmatch.policies=a.B.C.D -Dstmatch.only=x -Dstmatch.compareWith=a.B.Old");
    }

    @Test
    void quotesEveryPropertyOnWindows() {
        assertThat(new RerunCommands(MVN, Map.of(), Set.of(), Set.of(), true).policy("a.B", "x y"))
                .isEqualTo("mvn stmatch:verify \"-Dstmatch.policies=a.B\" \"-Dstmatch.only=x y\"");
    }
}
