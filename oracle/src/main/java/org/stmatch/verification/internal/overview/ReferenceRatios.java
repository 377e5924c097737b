package org.stmatch.verification.internal.overview;

import java.util.List;
import org.stmatch.simulation.internal.MarketLimitException;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.verification.internal.gate.ArrivalBudget;
import org.stmatch.verification.internal.gate.PolicyExperiment;
import org.stmatch.verification.internal.gate.RatioSeries;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.NamedPolicy;
import org.stmatch.verification.internal.stats.StoppingSchedule;

/** Quick figures for the reference policies that reports draw beside a user's. No verdict rests on them. */
public final class ReferenceRatios {
    private static final List<String> POLICIES = List.of("correlated-proposals", "greedy");
    private static final List<String> POOL_POLICIES = List.of("static-priorities", "pool-greedy");
    private static final long ARRIVALS = 2_000_000;
    private static final long MOST_ARRIVALS = 20_000_000;

    private ReferenceRatios() {}

    /** Returns the ratios, or none if even a few runs on this market would be costly. */
    public static List<ReferenceRatio> of(FixtureJob job) {
        RunLengths lengths;
        try {
            lengths = RunLengths.ample(job.scenario());
        } catch (MarketLimitException tooSlow) {
            return List.of();
        }
        double perRun = lengths.duration() * job.scenario().totalRate();
        long runs = Math.max(2L * StoppingSchedule.LEAST_RUNS, (long)
                (Math.min(ARRIVALS, job.settings().maxArrivals()) / perRun));
        if (runs * perRun > MOST_ARRIVALS) {
            return List.of();
        }
        return job.scenario().matching().choose(() -> POLICIES, pool -> POOL_POLICIES).stream()
                .map(name -> {
                    RatioSeries series = new RatioSeries(
                            new PolicyExperiment(
                                    NamedPolicy.reference(name).orElseThrow(), job, ArrivalBudget.unlimited()),
                            lengths);
                    series.extendTo(runs);
                    return new ReferenceRatio(
                            name,
                            series.studentInterval(job.settings().alpha() / job.suiteSize()),
                            job.fixture().bound());
                })
                .toList();
    }
}
