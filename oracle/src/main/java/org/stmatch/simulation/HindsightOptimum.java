package org.stmatch.simulation;

import java.util.function.Function;
import org.stmatch.Bracket;
import org.stmatch.Interval;
import org.stmatch.internal.Require;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.simulation.internal.RewardCeilings;
import org.stmatch.simulation.internal.hindsight.HindsightSolver;
import org.stmatch.simulation.internal.hindsight.ReplayHindsight;
import org.stmatch.simulation.internal.hindsight.WindowedHindsight;
import org.stmatch.simulation.internal.scenario.Scenario;

/**
 * The most that a planner could earn who knew all arrivals and departures in advance (OPT_off in the paper).
 *
 * @since 0.1.0
 */
public final class HindsightOptimum {
    /** What the solver spends on a node or a pair, roughly. */
    private static final double STEPS_PER_PAIR = 20;

    private HindsightOptimum() {}

    /** Returns the total reward of the best matching on a path: the lower end of {@link #bracketOn}. */
    public static double rewardOn(SamplePath path) {
        return bracketOn(path).lower();
    }

    /**
     * Returns the total reward of the best matching on a path, between that of a matching and the sum of prices that no
     * matching can exceed. Both are checked apart from the solver, and differ by little more than round-off.
     *
     * @since 0.2.0
     */
    public static Bracket bracketOn(SamplePath path) {
        return HindsightSolver.solve(path.market(), path.table()).matching().reward();
    }

    /** Estimates the gain of hindsight in a few seconds; see {@link #estimate(Market, long, double, long)}. */
    public static Interval estimate(Market market, long seed, double alpha) {
        return estimate(market, seed, alpha, ReplayHindsight.STEPS, windows -> windows.estimate(alpha));
    }

    /**
     * Estimates the long-run gain of hindsight from independent windows of time. On a {@link ReplayMarket} it is the
     * gain on the log, from draws of the patience that the log does not give.
     *
     * <p>Cutting time into windows has a bias of known sign. With only the nodes that arrive in a window, its optimum
     * is too low; with the nodes present at its start as well, too high. The interval runs from the lower confidence
     * limit of the first to the upper one of the second, so it is wide where queues are long beside the effort.
     *
     * @param alpha the chance that the interval misses
     * @param pairs the effort: about how many nodes and matchable pairs all windows hold together
     * @throws IllegalArgumentException if the market is too slow or too large to simulate with that effort
     */
    public static Interval estimate(Market market, long seed, double alpha, long pairs) {
        Require.atLeast("pairs", pairs, WindowedHindsight.WINDOWS);
        double perWindow = (double) pairs / WindowedHindsight.WINDOWS;
        return estimate(
                market,
                seed,
                alpha,
                STEPS_PER_PAIR * (double) pairs,
                windows -> windows.estimate(
                        alpha,
                        perWindow / (pairRate(market) + Scenario.of(market).totalRate())));
    }

    private static Interval estimate(
            Market market,
            long seed,
            double alpha,
            double stepsOnLog,
            Function<WindowedHindsight, Interval> fromWindows) {
        Require.properShare("alpha", alpha);
        Scenario scenario = Scenario.of(market);
        return scenario.arrivals()
                .choose(
                        () -> RewardCeilings.ofMarket(market) == 0
                                ? new Interval(0, 0, 0)
                                : fromWindows.apply(new WindowedHindsight(scenario, seed)),
                        log -> ReplayHindsight.of(market, log, seed, alpha, stepsOnLog, () -> {})
                                .gain());
    }

    /** Returns the pairs per unit time of an online arrival and a neighbour that is present. */
    private static double pairRate(Market market) {
        double rate = 0;
        for (Edge edge : market.edges()) {
            OfflineType offline = market.offlineTypes().get(edge.offline());
            if (edge.reward() > 0) {
                rate += market.onlineTypes().get(edge.online()).arrivalRate()
                        * offline.arrivalRate()
                        / offline.departureRate();
            }
        }
        return rate;
    }
}
