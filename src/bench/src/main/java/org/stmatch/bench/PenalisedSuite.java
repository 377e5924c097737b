package org.stmatch.bench;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.Interval;
import org.stmatch.chains.OnlineOptimum;
import org.stmatch.chains.PenalisedHindsight;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.fixtures.SyntheticMarkets;
import org.stmatch.internal.Figures;
import org.stmatch.market.Market;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.verification.PolicyCheck;
import org.stmatch.verification.PolicyResult;

/** How close the penalised hindsight bound comes, at the default effort and an alpha of 0.001. */
final class PenalisedSuite {
    private static final double ALPHA = 0.001;

    private PenalisedSuite() {}

    static void onSmallMarkets() {
        Table.start("Upper end over the online optimum on small 3, seeds 0 to 49", List.of("mean", "least", "most"));
        DoubleSummaryStatistics shares = IntStream.range(0, 50)
                .mapToObj(seed -> SyntheticMarkets.small(3, seed))
                .mapToDouble(
                        market -> PenalisedHindsight.estimate(market, 1, ALPHA).upper()
                                / OnlineOptimum.of(market).gain().upper())
                .summaryStatistics();
        Table.row(Stream.of(shares.getAverage(), shares.getMin(), shares.getMax())
                .map(share -> Figures.fixed(share, 4))
                .toList());
    }

    static void onLargeMarkets() {
        Table.start(
                "Bounds over the gain of queue-prices",
                List.of("market", "edges", "online LP", "penalised hindsight", "gain known to", "seconds"));
        for (Market market : List.of(
                StandardFixtures.named("manhattan-taxis"),
                SyntheticMarkets.city(100, 1),
                SyntheticMarkets.city(1000, 1))) {
            long start = System.nanoTime();
            double upper = PenalisedHindsight.estimate(market, 1, ALPHA).upper();
            double seconds = (System.nanoTime() - start) / 1e9;
            PolicyResult result = PolicyCheck.of(ReferencePolicies.queuePrices())
                    .on(market)
                    .precision(0.002)
                    .report()
                    .results()
                    .get(0);
            Interval gain = result.gain().orElseThrow();
            Table.row(List.of(
                    market.name(),
                    Figures.count(market.edges().size()),
                    Figures.fixed(result.bound() / gain.estimate(), 4),
                    Figures.fixed(upper / gain.estimate(), 4),
                    Figures.percent(gain.margin() / gain.estimate(), 2),
                    Figures.significant(seconds, 2)));
        }
    }
}
