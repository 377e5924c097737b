package org.stmatch.maven.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stmatch.maven.report.text.ConsoleReport;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.PolicyOutcome;

class ConsoleReportTest {
    @Test
    void theTableHasOnlyTheColumnsInUse() {
        assertThat(String.join("\n", ConsoleReport.table(Results.mixed()))).isEqualTo("""
                Policy com.acme.Van against online-lp: 1 failed, 1 inconclusive, 1 passed
                  verdict       fixture            ratio                   best   needs  horizon
                  PASS          depot              0.900 (0.898 to 0.902)  0.950  0.632  1900
                  FAIL          save-it-for-later  0.154 (0.152 to 0.156)  0.950  0.632  1900
                  INCONCLUSIVE  slow

                Policy com.acme.Hangs against online-lp: 1 error
                  verdict  fixture
                  ERROR    depot

                All policies, best first
                  fixture            Van           Hangs
                  depot              PASS 0.900    ERROR
                  save-it-for-later  FAIL 0.154
                  slow               INCONCLUSIVE""");
    }

    @Test
    void aFailureBlockHasTheCauseAndTheReplayCommand() {
        assertThat(ConsoleReport.failures(Results.mixed()))
                .startsWith(
                        "FAIL  com.acme.Van on save-it-for-later",
                        "      earns 0.154",
                        "      most of the gap: express",
                        "      replay: " + Results.REPLAY,
                        "",
                        "INCONCLUSIVE  com.acme.Van on slow");
    }

    @Test
    void ofTenFailuresTheWorstThreeAreToldInFullAndAllAreNamed() {
        VerifyReport.Builder report = Results.with();
        IntStream.range(0, 10)
                .forEach(index -> report.result(Results.measured("p", "f" + index, 0.5 - index / 100.0), "again"));

        List<String> lines = ConsoleReport.failures(report.build());

        assertThat(lines).hasSizeLessThan(25).startsWith("FAIL  p on f9").contains("FAIL  p on f0: earns 0.500");
        assertThat(lines).filteredOn(line -> line.contains("replay: again")).hasSize(3);
        assertThat(lines).filteredOn(line -> line.startsWith("FAIL")).hasSize(10);
    }

    @Test
    void oneCauseOnEveryFixtureIsToldOnce() {
        VerifyReport.Builder report = Results.with();
        IntStream.range(0, 8)
                .forEach(index -> report.result(Results.unmeasured("p", "f" + index, Verdict.ERROR, "no class"), ""));

        assertThat(ConsoleReport.failures(report.build()))
                .containsExactly("ERROR  p on f0", "      no class", "      the same on f1, f2, f3, f4, f5 and 2 more");
    }

    @Test
    void aLongNameAndAChangeStillFitTheLog() {
        PolicyOutcome result = Results.measured(
                "p",
                "long-".repeat(40),
                Verdict.INCONCLUSIVE,
                "",
                0.9,
                Optional.of(Results.around(-0.15)),
                Results.diagnosis("z", 1));

        List<String> table = ConsoleReport.table(Results.with(result).build());

        assertThat(table).allMatch(line -> "[INFO] ".length() + line.length() <= 120);
        assertThat(table.get(2)).endsWith("-15.00% (-15.20% to -14.80%)  1900");
    }

    @Test
    void aMessageCannotForgeALineOrMoveTheCursor() {
        assertThat(ConsoleReport.printable("oops\r[INFO] BUILD SUCCESS\u001b[2A\u009b\b\0"))
                .containsExactly("oops", "      [INFO] BUILD SUCCESS\\u001B[2A\\u009B\\u0008\\u0000");
    }

    @Test
    void anEndlessMessageIsCut() {
        assertThat(ConsoleReport.printable(("x".repeat(5_000) + "\n").repeat(100)))
                .hasSize(41)
                .allMatch(line -> line.length() < 1_010)
                .endsWith("      (60 more lines)");
    }

    @Test
    void severalPoliciesStandSideBySideBestFirst() {
        VerifyReport report = Results.with(
                        Results.measured("com.acme.Radius.NEAR", "depot", 0.7),
                                Results.measured("com.acme.Radius.NEAR", "town", 0.5),
                        Results.measured("com.acme.Radius.FAR", "depot", 0.8),
                                Results.measured("com.acme.Radius.FAR", "town", 0.7))
                .build();

        assertThat(ConsoleReport.table(report))
                .endsWith(
                        "All policies, best first",
                        "  fixture  Radius.FAR  Radius.NEAR",
                        "  depot    PASS 0.800  PASS 0.700",
                        "  town     PASS 0.700  FAIL 0.500");
    }
}
