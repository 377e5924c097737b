package org.stmatch.bench;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.chains.ExactGain;
import org.stmatch.chains.OnlineOptimum;
import org.stmatch.chains.QueueBound;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.fixtures.SyntheticMarkets;
import org.stmatch.internal.Figures;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.reference.QueueLengthPolicy;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.verification.Hunt;
import org.stmatch.verification.HuntResult;
import org.stmatch.verification.PolicyCheck;
import org.stmatch.verification.PolicyReport;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.Verdict;

/** How well the reference policies do. The figures are seeded or exact, so they are the same on any machine. */
final class PolicySuite {
    private static final int SMALL_MARKETS = 200;

    private PolicySuite() {}

    static void onStandardFixtures() {
        List<String> names = ReferencePolicies.names();
        List<PolicyReport> reports = names.stream()
                .map(name -> PolicyCheck.of(ReferencePolicies.named(name).orElseThrow())
                        .on(StandardFixtures.all())
                        .report())
                .toList();
        Table.start(
                "Share of the online LP; bold where it does not pass",
                Stream.concat(Stream.of("fixture"), names.stream()).toList());
        for (int row = 0; row < reports.get(0).results().size(); row++) {
            List<String> cells =
                    new ArrayList<>(List.of(reports.get(0).results().get(row).fixture()));
            for (PolicyReport report : reports) {
                PolicyResult result = report.results().get(row);
                String ratio = Figures.fixed(result.ratio().orElseThrow().estimate(), 2);
                cells.add(result.verdict() == Verdict.PASS ? ratio : "**" + ratio + "**");
            }
            Table.row(cells);
        }
    }

    static void sharesOfOptimum() {
        Table.start("Share of the online optimum on small 3, seeds 0 to 199", List.of("", "mean", "least", "most"));
        sharesRow("online LP", market -> Relaxation.ONLINE.solve(market).value().upper());
        sharesRow(
                "queue bound",
                market -> QueueBound.of(Relaxation.ONLINE.solve(market)).value().upper());
        for (String name : ReferencePolicies.names()) {
            if (ReferencePolicies.named(name).orElseThrow() instanceof QueueLengthPolicy policy) {
                sharesRow(
                        name,
                        market -> ExactGain.of(market, policy.rule(market)).lower());
            }
        }
    }

    static void hunts() {
        Table.start("Hunts against Correlated Proposals", List.of("seed", "verdict", "worst ratio seen"));
        for (int seed = 1; seed <= 3; seed++) {
            HuntResult result = Hunt.of(ReferencePolicies.correlatedProposals())
                    .startingFrom(StandardFixtures.all())
                    .seed(seed)
                    .report();
            double worst = result.worstResult()
                    .flatMap(PolicyResult::ratio)
                    .orElseThrow()
                    .estimate();
            Table.row(List.of(Integer.toString(seed), result.verdict().name(), Figures.fixed(worst, 3)));
        }
    }

    private static void sharesRow(String name, ToDoubleFunction<Market> value) {
        DoubleSummaryStatistics shares = IntStream.range(0, SMALL_MARKETS)
                .mapToObj(seed -> SyntheticMarkets.small(3, seed))
                .mapToDouble(market -> value.applyAsDouble(market)
                        / OnlineOptimum.of(market).gain().midpoint())
                .summaryStatistics();
        Table.row(List.of(
                name,
                Figures.fixed(shares.getAverage(), 4),
                Figures.fixed(shares.getMin(), 4),
                Figures.fixed(shares.getMax(), 4)));
    }
}
