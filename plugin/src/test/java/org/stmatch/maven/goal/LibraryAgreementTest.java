package org.stmatch.maven.goal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stmatch.Interval;
import org.stmatch.fixtures.BaselineFile;
import org.stmatch.fixtures.Fixtures;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.verification.Baseline;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.PolicyCheck;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.Verdict;

/** The goals and {@link PolicyCheck} give the same baseline, verdicts, messages and figures, to the last digit. */
@Tag("slow")
class LibraryAgreementTest {
    private static final String POLICY = "correlated-proposals";

    @Test
    void thePluginAndTheLibraryAgree(@TempDir Path folder) throws Exception {
        TestProject project = new TestProject(folder);
        project.add(depot("depot", 1));
        project.add(depot("strict", 2));
        project.add(
                GeneralMarket.builder("club").type("a", 2, 1).link("a", "a", 1).build());
        project.benchmark = Benchmark.OFFLINE_LP;
        project.minRatios = Map.of("strict", 1.0);
        project.settings = project.settings
                .withSeed(7)
                .withAlpha(0.01)
                .withMaxArrivals(20_000_000)
                .withBaselineArrivals(300_000)
                .withPrecision(0.01);
        PolicyCheck check = PolicyCheck.of(ReferencePolicies.correlatedProposals())
                .named(POLICY)
                .on(Fixtures.readAll(List.of(project.markets())))
                .benchmark(Benchmark.OFFLINE_LP)
                .minRatio("strict", 1.0)
                .seed(7)
                .alpha(0.01)
                .maxArrivals(20_000_000)
                .baselineArrivals(300_000)
                .precision(0.01);

        project.record(POLICY);
        Baseline baseline = check.recordBaseline();
        assertThat(BaselineFile.read(project.baseline())).isEqualTo(baseline);

        project.add(depot("worthless", 0));
        project.useBaseline = true;
        project.compareWith = Optional.of("greedy");
        JsonNode fromPlugin = project.verify(POLICY).get("results");
        List<PolicyResult> fromLibrary = check.on(depot("worthless", 0))
                .baseline(baseline)
                .compareWith(ReferencePolicies.greedy())
                .report()
                .results();

        assertThat(fromLibrary).extracting(PolicyResult::verdict).contains(Verdict.PASS, Verdict.FAIL, Verdict.ERROR);
        assertThat(fromPlugin).hasSameSizeAs(fromLibrary);
        for (int index = 0; index < fromLibrary.size(); index++) {
            assertSame(fromPlugin.get(index), fromLibrary.get(index));
        }
    }

    private static Market depot(String name, double reward) {
        return Market.builder(name)
                .offline("van", 1, 0.25)
                .online("parcel", 10)
                .online("express", 1)
                .edge("van", "parcel", reward)
                .edge("van", "express", 20 * reward)
                .build();
    }

    private static void assertSame(JsonNode json, PolicyResult result) {
        assertThat(json.get("fixture").asText()).isEqualTo(result.fixture());
        assertThat(json.get("verdict").asText()).isEqualTo(result.verdict().name());
        // The library has no name for the rival.
        assertThat(json.get("message").asText().replace("greedy", "the other policy"))
                .isEqualTo(result.message());
        assertThat(json.get("benchmark").asText()).isEqualTo(result.benchmark().id());
        assertThat(json.get("bound").asDouble()).isEqualTo(result.bound());
        assertThat(json.get("minRatio").asDouble()).isEqualTo(result.minRatio());
        assertThat(json.get("arrivals").asLong()).isEqualTo(result.arrivals());
        assertThat(interval(json.get("gain"))).isEqualTo(result.gain());
        assertThat(interval(json.get("ratio"))).isEqualTo(result.ratio());
        assertThat(interval(json.get("change"))).isEqualTo(result.change());
        assertThat(interval(json.get("lead"))).isEqualTo(result.lead());
    }

    private static Optional<Interval> interval(JsonNode json) {
        return Optional.of(json)
                .filter(JsonNode::isObject)
                .map(ends -> new Interval(
                        ends.get("estimate").asDouble(),
                        ends.get("lower").asDouble(),
                        ends.get("upper").asDouble()));
    }
}
