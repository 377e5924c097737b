package org.stmatch.verification.internal.bound;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.stmatch.Bracket;
import org.stmatch.Interval;
import org.stmatch.chains.OnlineOptimum;
import org.stmatch.chains.PenalisedHindsight;
import org.stmatch.chains.QueueBound;
import org.stmatch.internal.Figures;
import org.stmatch.lp.LpSolution;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.simulation.HindsightOptimum;
import org.stmatch.simulation.internal.hindsight.WindowedHindsight;
import org.stmatch.verification.Benchmark;

/**
 * How a benchmark is named and computed. {@link #of} is the one switch on benchmarks.
 *
 * @param title its name in a sentence
 * @param relaxation the LP that it starts from, whose plan the diagnosis shows
 * @param obstacle says why a market does not have it
 * @param tightening gives a sharper bracket than the LP's; empty if the benchmark is the LP itself
 * @param simulated whether the bound is a confidence limit, and not proved
 * @param quick tells whether a market is small enough for a hunt, which bounds thousands
 */
public record BenchmarkMethod(
        String title,
        Relaxation relaxation,
        Function<Market, Optional<String>> obstacle,
        Optional<Tightening> tightening,
        boolean simulated,
        Predicate<Market> quick) {
    /** The share of alpha for the chance that a simulated bound is too low. The gates have the rest. */
    public static final double ALPHA_SHARE = 0.1;

    /** A simulated bound has its own seed, so it is the same for every policy and for every seed of a check. */
    public static final long SEED = 0x5eed;

    private static final double MOST_QUICK_STATES = 20_000;
    private static final double DEVIATIONS_KEPT = 7;
    private static final double LEAST_LENGTHS_KEPT = 8;
    private static final double WIDE_BRACKET = 1e-3;

    /** Works a bound out from the LP's solution. */
    public interface Tightening {
        /** Returns a bracket, which if it is simulated may miss with the chance alpha. */
        Bracket apply(LpSolution plan, double alpha);
    }

    public static BenchmarkMethod of(Benchmark benchmark) {
        return switch (benchmark) {
            case ONLINE_LP -> lp("the LP bound", Relaxation.ONLINE);
            case OFFLINE_LP -> lp("the offline LP bound", Relaxation.OFFLINE);
            case ONLINE_OPTIMUM, TIGHTEST ->
                new BenchmarkMethod(
                        "the online optimum",
                        Relaxation.ONLINE,
                        OnlineOptimum::obstacle,
                        Optional.of(
                                (plan, alpha) -> OnlineOptimum.of(plan.market()).gain()),
                        false,
                        market -> roughStates(market) <= MOST_QUICK_STATES);
            case QUEUE_BOUND ->
                new BenchmarkMethod(
                        "the queue bound",
                        Relaxation.ONLINE,
                        market -> Optional.empty(),
                        Optional.of(
                                (plan, alpha) -> upperEnd(QueueBound.of(plan).value())),
                        false,
                        market -> true);
            case HINDSIGHT ->
                new BenchmarkMethod(
                        "hindsight",
                        Relaxation.OFFLINE,
                        WindowedHindsight::obstacle,
                        Optional.of((plan, alpha) -> ends(HindsightOptimum.estimate(plan.market(), SEED, alpha))),
                        true,
                        market -> true);
            case PENALISED_HINDSIGHT ->
                new BenchmarkMethod(
                        "the penalised hindsight bound",
                        Relaxation.ONLINE,
                        PenalisedHindsight::obstacle,
                        Optional.of((plan, alpha) -> ends(PenalisedHindsight.estimate(plan.market(), SEED, alpha))),
                        true,
                        market -> true);
        };
    }

    /** Returns the benchmarks to compute on a market, of which the least is used. At most one is simulated. */
    static List<Benchmark> candidates(Benchmark asked, Market market) {
        Predicate<Benchmark> inReach =
                benchmark -> of(benchmark).obstacle.apply(market).isEmpty();
        if (inReach.test(asked)) {
            return List.of(firstChoice(asked));
        }
        if (asked != Benchmark.TIGHTEST) {
            return List.of(of(asked).lp());
        }
        // Hindsight without penalties is the higher of the two, so it only stands in.
        return Stream.concat(
                        Stream.of(Benchmark.QUEUE_BOUND),
                        Stream.of(Benchmark.PENALISED_HINDSIGHT, Benchmark.HINDSIGHT)
                                .filter(inReach)
                                .limit(1))
                .toList();
    }

    /** Returns the benchmark that is used if nothing is in the way. */
    public static Benchmark firstChoice(Benchmark asked) {
        return asked == Benchmark.TIGHTEST ? Benchmark.ONLINE_OPTIMUM : asked;
    }

    private static BenchmarkMethod lp(String title, Relaxation relaxation) {
        return new BenchmarkMethod(
                title, relaxation, market -> Optional.empty(), Optional.empty(), false, market -> true);
    }

    /** Returns this bound, which is never above the LP's. */
    Bracket bound(LpSolution plan, double alpha) {
        Bracket sharper = tightening.map(method -> method.apply(plan, alpha)).orElse(upperEnd(plan.value()));
        double upper = Math.min(plan.value().upper(), sharper.upper());
        return new Bracket(Math.min(upper, sharper.lower()), upper);
    }

    /** Returns a note for the results if this bound is known so roughly that it shows in a ratio. */
    Optional<String> widthNote(Bracket bracket) {
        String width = Figures.percent(bracket.relativeWidth(), 1);
        return Optional.of(
                        simulated
                                ? title + " is simulated and known to " + width
                                        + ", and the ratio is to its upper confidence limit"
                                : title + " is known only to " + width + ", and the ratio is to its upper end")
                .filter(note -> bracket.relativeWidth() > WIDE_BRACKET);
    }

    /** Returns the benchmark that is this one's LP alone. */
    public Benchmark lp() {
        return relaxation == Relaxation.ONLINE ? Benchmark.ONLINE_LP : Benchmark.OFFLINE_LP;
    }

    private static Bracket ends(Interval interval) {
        return new Bracket(interval.lower(), interval.upper());
    }

    /** Any prices give a queue bound, so the upper end is the benchmark itself, however far the search got. */
    private static Bracket upperEnd(Bracket bracket) {
        return new Bracket(bracket.upper(), bracket.upper());
    }

    private static double roughStates(Market market) {
        return market.offlineTypes().stream()
                .mapToDouble(type -> type.arrivalRate() / type.departureRate())
                .map(mean -> mean + DEVIATIONS_KEPT * Math.sqrt(mean) + LEAST_LENGTHS_KEPT)
                .reduce(1, (product, states) -> product * states);
    }
}
