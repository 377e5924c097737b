package org.stmatch.maven.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stmatch.maven.report.text.ConsoleReport;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.PolicyOutcome;
import org.stmatch.verification.internal.samplers.SamplerOutcome;

class VerifyReportTest {
    private static final PolicyOutcome PASSED = Results.measured("p", "depot", 0.9);

    @Test
    void anEmptyRunIsAnError() {
        VerifyReport report = VerifyReport.builder().build();

        assertThat(report.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(ConsoleReport.failures(report)).containsExactly("ERROR  no policy or sampler was checked");
    }

    @Test
    void aRunThatStoppedEarlyIsAnErrorWhateverPassedBefore() {
        VerifyReport report =
                Results.with(PASSED).error("the JVM did not start").build();

        assertThat(report.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(report.summary()).isEqualTo("the run is incomplete; 1 check: 1 passed");
    }

    @ParameterizedTest
    @EnumSource(Verdict.class)
    void oneResultAmongPassesDecides(Verdict verdict) {
        PolicyOutcome odd = Results.unmeasured("p", "odd", verdict, "why");

        assertThat(Results.with(PASSED, odd, PASSED).build().verdict()).isEqualTo(verdict);
    }

    @Test
    void samplersCountToo() {
        VerifyReport report = Results.with(PASSED)
                .sampler(SamplerOutcome.error("s", "hung"), "")
                .build();

        assertThat(report.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(report.summary()).isEqualTo("2 checks: 1 error, 1 passed");
    }

    @Test
    void aNoticeLeavesThePass() {
        VerifyReport report = Results.with(PASSED).notice("record again").build();

        assertThat(report.verdict()).isEqualTo(Verdict.PASS);
        assertThat(ConsoleReport.warnings(report)).containsExactly("record again");
        assertThat(ConsoleReport.failures(report)).isEmpty();
    }
}
