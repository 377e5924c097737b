package org.stmatch.maven.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stmatch.market.Market;
import org.stmatch.maven.report.data.JsonReportTest;
import org.stmatch.maven.report.text.ConsoleReport;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.internal.baseline.BaselineEntries;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.bound.FixtureCertifier;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.gate.FixtureCheck;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.NamedPolicy;
import org.stmatch.verification.internal.model.PolicyOutcome;

/** Holds the formats to what the gates really produce, here for a regression that also trails its rival. */
class RealRunTest {
    private static final Market DEPOT = Market.builder("depot")
            .offline("van", 1, 0.25)
            .online("parcel", 10)
            .online("express", 1)
            .edge("van", "parcel", 1)
            .edge("van", "express", 20)
            .build();
    private static final PolicyOutcome OUTCOME = greedyInPlaceOfProposals();
    private static final VerifyReport REPORT =
            Results.with(OUTCOME).baseline("baseline.json").compareWith("rival").build();

    @Test
    void theTableAgreesWithTheMessageAndFitsTheLog() {
        PolicyResults.Row row = REPORT.rows().get(0);
        String line = ConsoleReport.table(REPORT).get(2);

        assertThat(Stream.of(row.ratio(), row.change(), row.lead())
                        .map(reading -> reading.orElseThrow().range()))
                .allSatisfy(range -> {
                    assertThat(OUTCOME.message()).contains(range);
                    assertThat(line).contains(range);
                });
        assertThat(line).hasSizeLessThan(100);
    }

    @Test
    void thePagePointsAtTheTypeThatLost() {
        assertThat(HtmlReportTest.parse(REPORT)
                        .expectFirst(".result[open] table:contains(largest loss) tbody th")
                        .text())
                .isEqualTo("express");
    }

    @Test
    void theJsonHasBothDifferences() throws IOException {
        JsonNode result = JsonReportTest.parse(REPORT).at("/results/0");

        assertThat(result.at("/change/upper").doubleValue())
                .isEqualTo(OUTCOME.change().orElseThrow().upper());
        assertThat(result.at("/lead/upper").doubleValue())
                .isEqualTo(OUTCOME.lead().orElseThrow().upper());
    }

    private static PolicyOutcome greedyInPlaceOfProposals() {
        BoundedFixture bounded = FixtureCertifier.certify(
                Scenario.of(DEPOT), PolicyKind.MATCHING, Benchmark.ONLINE_LP, 0.001, unused -> {});
        FixtureCheck gate = new FixtureCheck(
                new FixtureJob(
                        bounded, Results.MIN_RATIO, GateSettings.defaults().withMaxArrivals(3_000_000)),
                unused -> {});
        MatchingPolicy proposals = ReferencePolicies.correlatedProposals();
        BaselineEntries baseline = new BaselineEntries(
                List.of(gate.record(new NamedPolicy("van", proposals)).entry()));
        return gate.check(
                new NamedPolicy("van", ReferencePolicies.greedy()),
                Optional.of(baseline),
                Optional.of(new NamedPolicy("rival", proposals)));
    }
}
