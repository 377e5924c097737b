package org.stmatch.verification.internal.gate;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.MarketLimitException;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.StartMemory;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;

/** Chooses the shortest runs that can decide on a policy. The probe then checks that they are long enough. */
public final class RunDesign {
    private static final int LEAST_WARM_UP_ARRIVALS = 128;
    private static final int LEAST_WINDOW_ARRIVALS = 256;

    /** However noisy the market, more runs are of more use than a window longer than this. */
    private static final int LONGEST_WINDOW_ARRIVALS = 16_384;

    /** The window is at least this share of the warm-up. */
    private static final double LEAST_WINDOW_SHARE = 1.0 / 3;

    private static final double MOST_START_BIAS = 5e-4;

    /** The evidence, as a logarithm of odds, that one run without noise typically gives for a good policy. */
    private static final double EVIDENCE_PER_RUN = 0.25;

    private RunDesign() {}

    /**
     * Returns the lengths for a policy, after a pilot run if that may shorten the warm-up.
     *
     * @throws MarketLimitException if the market is past a limit
     */
    public static RunLengths of(PolicyExperiment experiment) {
        Scenario scenario = experiment.scenario();
        if (scenario.arrivals().fixedLength().isPresent()) {
            return RunLengths.ample(scenario);
        }
        GateSettings settings = experiment.settings();
        double precision = settings.precision().orElse(GateSettings.DEFAULT_PRECISION);
        double startBias = Math.max(
                RunLengths.LEAST_START_BIAS,
                Math.min(MOST_START_BIAS, Math.min(settings.tolerance() / 10, precision / 20)));
        StartMemory memory =
                new StartMemory(scenario, startBias, LEAST_WINDOW_SHARE, queuesUnderTargets(experiment.job()));
        double rate = experiment.arrivalsIn(1);
        double warmUp = WarmUpPilot.shorten(memory.warmUp(LEAST_WARM_UP_ARRIVALS / rate), memory, experiment)
                + longestWaitCounted(experiment.job());
        int types = scenario.streamRates().length;
        double least = Math.max(LEAST_WINDOW_SHARE * warmUp, Math.max(LEAST_WINDOW_ARRIVALS, types) / rate);
        double window = Math.max(
                least,
                Math.min(bestWindow(experiment.bounded(), warmUp), Math.max(warmUp, LONGEST_WINDOW_ARRIVALS / rate)));
        RunLengths lengths = new RunLengths(warmUp, window, Math.min(warmUp, window), startBias);
        RunLengths covering = memory.checked(lengths.covering(settings.horizon()));
        return scenario.matching().choose(() -> covering, pool -> memory.checked(TickPilot.fit(covering, experiment)));
    }

    /**
     * Returns the warm-up that the market needs under any policy; infinity if that is past the limit, and 0 on a log.
     */
    static double marketWarmUp(PolicyExperiment experiment, RunLengths lengths) {
        return experiment.scenario().arrivals().fixedLength().isPresent()
                ? 0
                : StartMemory.ofEveryQueue(
                                experiment.scenario(),
                                lengths.startBias(),
                                LEAST_WINDOW_SHARE,
                                queuesUnderTargets(experiment.job()))
                        .warmUp(LEAST_WARM_UP_ARRIVALS / experiment.arrivalsIn(1));
    }

    /** Returns the queues of the types that have targets, and those of their partners. */
    private static IntPredicate queuesUnderTargets(FixtureJob job) {
        Market market = job.market();
        int offline = market.offlineTypes().size();
        boolean inPool = job.scenario().matching().choose(() -> false, pool -> true);
        BitSet queues = new BitSet();
        job.targets().each().stream()
                .flatMap(target -> target.streams().stream())
                .distinct()
                .forEach(stream -> {
                    queues.set(stream);
                    if (inPool || stream >= offline) {
                        market.edgesOfOnline(inPool ? stream : stream - offline)
                                .forEach(edge -> queues.set(edge.offline()));
                    }
                });
        return queues::get;
    }

    /** No node can pass the limit of a quantile before a run is that old, so the warm-up is longer by so much. */
    private static double longestWaitCounted(FixtureJob job) {
        return job.targets().each().stream()
                .filter(target ->
                        target.spec().isOnWait() && target.spec().quantile().isPresent())
                .mapToDouble(target -> Math.min(
                        target.spec().limit(),
                        WaitRange.of(job.scenario(), target.streams())
                                .largestQuantile(target.spec().quantile().orElseThrow())))
                .max()
                .orElse(0);
    }

    /**
     * Returns the window that gives most evidence for the time spent. Noise takes v / (2 window) off a run's evidence,
     * where v is the variance of the ratio in a unit of time if matches came at random at the LP's rates.
     */
    private static double bestWindow(BoundedFixture fixture, double warmUp) {
        double variance = 0;
        for (int edge = 0; edge < fixture.plannedRates().length; edge++) {
            double share = fixture.market().edges().get(edge).reward() / fixture.bound();
            variance += fixture.plannedRates()[edge] * share * share;
        }
        double breakEven = variance / (2 * EVIDENCE_PER_RUN);
        return breakEven + Math.sqrt(breakEven) * Math.sqrt(breakEven + warmUp);
    }
}
