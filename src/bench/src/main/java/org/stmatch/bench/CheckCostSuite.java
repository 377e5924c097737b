package org.stmatch.bench;

import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.fixtures.SyntheticMarkets;
import org.stmatch.internal.Figures;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.verification.PolicyCheck;
import org.stmatch.verification.PolicyReport;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.internal.model.GateSettings;

/** What a verdict costs: in decisions, and in seconds for policies that spin on every decision. */
final class CheckCostSuite {
    private static final int SEEDS = 60;
    private static final Duration PLUGINS_TIMEOUT = Duration.ofSeconds(GateSettings.DEFAULT_TIMEOUT_SECONDS);

    private CheckCostSuite() {}

    static void decisions() {
        Table.start(
                "Decisions of queue-prices at precision 1, on " + SEEDS + " seeds",
                List.of("fixtures", "median", "most"));
        PolicyCheck check = PolicyCheck.of(ReferencePolicies.queuePrices())
                .on(StandardFixtures.all())
                .precision(1);
        List<List<PolicyResult>> reports = LongStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> check.seed(seed).report().results())
                .toList();
        decisionsRow(
                "the taxis",
                reports.stream().mapToLong(results -> results.get(0).decisions()));
        decisionsRow(
                "all 17",
                reports.stream()
                        .mapToLong(results -> results.stream()
                                .mapToLong(PolicyResult::decisions)
                                .sum()));
    }

    private static void decisionsRow(String fixtures, LongStream bySeed) {
        long[] sorted = bySeed.sorted().toArray();
        Table.row(List.of(fixtures, Figures.count(sorted[SEEDS / 2]), Figures.count(sorted[SEEDS - 1])));
    }

    static void slowPolicies() {
        Table.start(
                "Slow policies on the taxis, with the plugin's defaults",
                List.of("check", "verdict", "decisions", "seconds"));
        MatchingPolicy greedy = ReferencePolicies.greedy();
        timedRow("1 ms", onTaxis(greedy, 1));
        timedRow("10 ms", onTaxis(greedy, 10));
    }

    static void standardSuite() {
        Table.start(
                "Correlated Proposals on the standard suite, with default settings",
                List.of("million arrivals", "seconds"));
        long start = System.nanoTime();
        PolicyReport report = PolicyCheck.of(ReferencePolicies.correlatedProposals())
                .on(StandardFixtures.all())
                .report();
        long arrivals =
                report.results().stream().mapToLong(PolicyResult::arrivals).sum();
        Table.row(List.of(Figures.fixed((double) arrivals / 1e6, 0), secondsSince(start)));
    }

    static void largeMarket() {
        Table.start("Correlated Proposals on a million edges", List.of("check", "verdict", "decisions", "seconds"));
        timedRow(
                "city 50000",
                PolicyCheck.of(ReferencePolicies.correlatedProposals())
                        .on(SyntheticMarkets.city(50_000, 1))
                        .timeout(PLUGINS_TIMEOUT));
    }

    private static PolicyCheck onTaxis(MatchingPolicy policy, int millis) {
        MatchingPolicy spinning = SlowedPolicies.matching(policy, () -> {
            long end = System.nanoTime() + 1_000_000L * millis;
            while (System.nanoTime() < end) {
                Thread.onSpinWait();
            }
        });
        return PolicyCheck.of(spinning)
                .on(StandardFixtures.named("manhattan-taxis"))
                .timeout(PLUGINS_TIMEOUT);
    }

    private static void timedRow(String name, PolicyCheck check) {
        long start = System.nanoTime();
        PolicyResult result = check.report().results().get(0);
        Table.row(List.of(
                name,
                result.verdict() + ": " + result.message().lines().findFirst().orElseThrow(),
                Figures.count(result.decisions()),
                secondsSince(start)));
    }

    static String secondsSince(long start) {
        return Figures.fixed((System.nanoTime() - start) / 1e9, 0);
    }
}
