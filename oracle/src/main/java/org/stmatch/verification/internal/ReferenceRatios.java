package org.stmatch.verification.internal;

import java.util.List;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.internal.ArrivalLaw;
import org.stmatch.simulation.internal.RunLayout;

/** Quick figures for the reference policies that reports draw beside a user's. No verdict rests on them. */
public final class ReferenceRatios {
    private static final List<String> POLICIES = List.of("correlated-proposals", "greedy");
    private static final long ARRIVALS = 2_000_000;
    private static final long MOST_ARRIVALS = 20_000_000;

    private ReferenceRatios() {}

    /** Returns the ratios, or none if even a few runs on this market would be costly. */
    public static List<ReferenceRatio> of(Target target, Settings settings) {
        RunLayout layout = RunLayout.of(target.market());
        double perRun = layout.duration() * ArrivalLaw.totalRate(target.market());
        long runs = Math.max(2L * Looks.LEAST_RUNS, (long) (Math.min(ARRIVALS, settings.maxArrivals()) / perRun));
        if (runs * perRun > MOST_ARRIVALS) {
            return List.of();
        }
        return POLICIES.stream()
                .map(name -> {
                    Budget budget = new Budget(Long.MAX_VALUE, name, unused -> {});
                    RatioSeries series = new RatioSeries(
                            new Trial(ReferencePolicies.named(name).orElseThrow(), target, settings, budget), layout);
                    series.extendTo(runs);
                    return new ReferenceRatio(name, series.intervalWithoutLottery(settings.alpha()));
                })
                .toList();
    }
}
