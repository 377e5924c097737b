package org.stmatch.bench;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.fixtures.SyntheticMarkets;
import org.stmatch.internal.Figures;
import org.stmatch.lp.LpSolution;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.market.internal.DirectedPool;
import org.stmatch.reference.PoolPolicies;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.reference.StaticPriorities;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunFactory;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunMeter;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.simulation.internal.Simulator;
import org.stmatch.simulation.internal.scenario.Matching;
import org.stmatch.simulation.internal.scenario.Scenario;

/**
 * Times Correlated Proposals, and static priorities on pools, in the simulator, through the public policy interface,
 * beside the same on SSJ.
 */
final class SimulatorSuite {
    private static final double ARRIVALS = 2e7;
    private static final int ROUNDS = 5;

    private SimulatorSuite() {}

    static void run() {
        Table.start(
                "Simulator beside SSJ (million arrivals a second)",
                List.of(
                        "market",
                        "SSJ, an event a type",
                        "SSJ, merged arrivals",
                        "stmatch",
                        "stmatch, 2 threads",
                        "stmatch / faster SSJ",
                        "2 threads / 1"));
        Stream.of(
                        StandardFixtures.named("manhattan-taxis"),
                        StandardFixtures.named("liver-waiting-list"),
                        SyntheticMarkets.city(100, 1),
                        SyntheticMarkets.city(1000, 1))
                .forEach(SimulatorSuite::compare);
        Stream.of(StandardFixtures.suite("pools").get(7), LpSuite.twoSidedCity(100), LpSuite.twoSidedCity(1000))
                .map(Scenario::of)
                .forEach(SimulatorSuite::comparePool);
        memory(SyntheticMarkets.city(1000, 1));
    }

    private static void compare(Market market) {
        LpSolution solution = Relaxation.ONLINE.solve(market);
        compare(
                Scenario.of(market),
                solution.proposalProbabilities(),
                RunFactory.of(ReferencePolicies.correlatedProposals(solution).plan(market)));
    }

    private static void comparePool(Scenario scenario) {
        DirectedPool market = ((Matching.InPool) scenario.matching()).pool();
        double[] values = StaticPriorities.of(market).values();
        double[] surpluses = market.edges().stream()
                .mapToDouble(edge -> edge.reward() - values[edge.offline()] - values[edge.online()])
                .toArray();
        compare(
                scenario,
                surpluses,
                RunFactory.ofPool(PoolPolicies.staticPriorities().plan(market.pool())));
    }

    private static void compare(Scenario scenario, double[] weights, RunFactory plan) {
        double duration = ARRIVALS / 4 / scenario.totalRate();
        double gain = gainOf(scenario, plan, duration);
        double[] speeds = speeds(List.of(
                () -> onSsj(scenario, weights, SsjMarket.Arrivals.BY_TYPE, duration, gain),
                () -> onSsj(scenario, weights, SsjMarket.Arrivals.MERGED, duration, gain),
                () -> onOurs(scenario, plan, 1),
                () -> onOurs(scenario, plan, 2)));
        DoubleStream ratios = DoubleStream.of(speeds[2] / Math.max(speeds[0], speeds[1]), speeds[3] / speeds[2]);
        Table.row(Stream.concat(
                        Stream.of(scenario.rates().name()),
                        DoubleStream.concat(Arrays.stream(speeds), ratios)
                                .mapToObj(figure -> Figures.significant(figure, 3)))
                .toList());
    }

    /** Takes turns, so that a slow spell of the machine hits all alike, and returns each one's median speed. */
    private static double[] speeds(List<LongSupplier> players) {
        double[][] speeds = new double[players.size()][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            for (int player = 0; player < players.size(); player++) {
                long start = System.nanoTime();
                speeds[player][round] = players.get(player).getAsLong() * 1e3 / (System.nanoTime() - start);
            }
        }
        return Arrays.stream(speeds)
                .mapToDouble(rounds -> Arrays.stream(rounds).sorted().toArray()[ROUNDS / 2])
                .toArray();
    }

    private static long onSsj(
            Scenario scenario, double[] weights, SsjMarket.Arrivals style, double duration, double expectedGain) {
        SsjMarket ssj = new SsjMarket(scenario, weights);
        double gain = ssj.run(style, duration);
        if (!(Math.abs(gain / expectedGain - 1) < 0.01)) {
            throw new IllegalStateException("SSJ's model earns " + gain + " where ours earns " + expectedGain);
        }
        return ssj.arrivals();
    }

    /** Plays runs as a check does: each with its set-up, its warm-up and its tallies. */
    private static long onOurs(Scenario scenario, RunFactory plan, int threads) {
        RunLengths lengths = RunLengths.ample(scenario);
        RunMeter meter = RunMeter.unwatched();
        new RunSeries(new Simulator(scenario), plan, lengths, 1, threads, meter)
                .gainsUpTo((long) (ARRIVALS / lengths.duration() / scenario.totalRate()));
        return meter.counts().arrivals();
    }

    private static double gainOf(Scenario scenario, RunFactory plan, double duration) {
        Run run = new Simulator(scenario).start(plan, 1, 0, duration, RunMeter.unwatched());
        run.advanceTo(duration);
        return run.reward() / duration;
    }

    private static void memory(Market market) {
        Table.start("Live heap during one run on " + market.name(), List.of("arrivals so far", "MiB"));
        double rate = Scenario.of(market).totalRate();
        RunMeter meter = RunMeter.unwatched();
        Run run = new Simulator(Scenario.of(market))
                .start(RunFactory.of(ReferencePolicies.correlatedProposals().plan(market)), 1, 0, 1e8 / rate, meter);
        for (double arrivals = 1e6; arrivals <= 1e8; arrivals *= 10) {
            run.advanceTo(arrivals / rate);
            ManagementFactory.getMemoryMXBean().gc();
            double used =
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / (double) (1 << 20);
            Table.row(List.of(Figures.count(meter.counts().arrivals()), Figures.significant(used, 3)));
        }
    }
}
