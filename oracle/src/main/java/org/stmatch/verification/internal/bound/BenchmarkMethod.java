package org.stmatch.verification.internal.bound;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.stmatch.Bracket;
import org.stmatch.chains.OnlineOptimum;
import org.stmatch.chains.QueueBound;
import org.stmatch.lp.LpSolution;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.verification.Benchmark;

/**
 * How a benchmark is named and computed. {@link #of} is the one switch on benchmarks.
 *
 * @param title its name in a sentence
 * @param relaxation the LP that it starts from, whose plan the diagnosis shows
 * @param obstacle says why a market does not have it
 * @param tightening gives a sharper bracket than the LP's; empty if the benchmark is the LP itself
 * @param quick tells whether a market is small enough for a hunt, which bounds thousands
 */
public record BenchmarkMethod(
        String title,
        Relaxation relaxation,
        Function<Market, Optional<String>> obstacle,
        Optional<Function<LpSolution, Bracket>> tightening,
        Predicate<Market> quick) {
    private static final double MOST_QUICK_STATES = 20_000;

    public static BenchmarkMethod of(Benchmark benchmark) {
        return switch (benchmark) {
            case ONLINE_LP -> lp("the LP bound", Relaxation.ONLINE);
            case OFFLINE_LP -> lp("the offline LP bound", Relaxation.OFFLINE);
            case ONLINE_OPTIMUM ->
                new BenchmarkMethod(
                        "the online optimum",
                        Relaxation.ONLINE,
                        OnlineOptimum::obstacle,
                        Optional.of(plan -> OnlineOptimum.of(plan.market()).gain()),
                        market -> roughStates(market) <= MOST_QUICK_STATES);
            case QUEUE_BOUND ->
                new BenchmarkMethod(
                        "the queue bound",
                        Relaxation.ONLINE,
                        market -> Optional.empty(),
                        Optional.of(plan -> upperEnd(QueueBound.of(plan).value())),
                        market -> true);
        };
    }

    private static BenchmarkMethod lp(String title, Relaxation relaxation) {
        return new BenchmarkMethod(title, relaxation, market -> Optional.empty(), Optional.empty(), market -> true);
    }

    /** Any prices give a queue bound, so the upper end is the benchmark itself, however far the search got. */
    private static Bracket upperEnd(Bracket bracket) {
        return new Bracket(bracket.upper(), bracket.upper());
    }

    private static double roughStates(Market market) {
        return market.offlineTypes().stream()
                .mapToDouble(type -> type.arrivalRate() / type.departureRate())
                .map(mean -> mean + 7 * Math.sqrt(mean) + 8)
                .reduce(1, (product, states) -> product * states);
    }
}
