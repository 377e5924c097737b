package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stmatch.Interval;
import org.stmatch.simulation.internal.AgeingProbe;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunTotals;
import org.stmatch.simulation.internal.ServiceTotals;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.simulation.internal.waits.Histogram;
import org.stmatch.simulation.internal.waits.WaitWatch;
import org.stmatch.verification.internal.stats.ControlVariates.Observation;
import org.stmatch.verification.internal.stats.FigureEstimate;
import org.stmatch.verification.internal.stats.PerArrival;
import org.stmatch.verification.internal.targets.TypeTarget;

/** The ordinary runs and the probe of one stage, which the gate on the ratio and those on the targets all read. */
final class StageRuns {
    /** Only so many types, the busiest, get quantiles of their waits. */
    private static final int MOST_TYPES_WITH_QUANTILES = 200;

    /**
     * Counting every wait of hundreds of types would slow a check by a fifth. So those that no gate needs are counted
     * in the first runs, and then in a share of them.
     */
    private static final int TYPES_TIMES_RUNS_IN_FULL = 4096;

    private static final int LATER_RUNS_PER_COUNTED = 8;

    private static final int MOST_TARGETS_FOR_ALL_BLOCKS = 128;

    private final PolicyExperiment experiment;
    private final RunLengths lengths;
    private final RatioSeries ratio;
    private final List<TargetFigure> targets = new ArrayList<>();
    private final List<PerArrival> samples = new ArrayList<>();
    private final Map<Integer, Integer> groupOfType = new HashMap<>();
    private final AgeingProbe<Reading> probe;
    private Optional<Look> look = Optional.empty();

    /** What is kept of a run or a segment: its gain, and each target's amount and arrivals. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Reading(Observation gain, double[] amounts, double[] arrivals) {}

    /**
     * The counts of the runs up to a look. Those of a step that the clock ends would depend on the threads.
     *
     * @param unseenStarts whether intervals must leave room for them
     */
    record Look(RunTotals totals, boolean exact, boolean unseenStarts) {

        /** Returns the interval to report for a figure of these runs, to which one arrival adds at most so much. */
        Interval interval(PerArrival sample, double most, double startBias, double alpha) {
            FigureEstimate figure = sample.times(1, (double) totals.runs(), most, startBias, exact);
            return (unseenStarts ? figure : figure.withoutUnseenStarts()).interval(alpha);
        }
    }

    StageRuns(PolicyExperiment experiment, RunLengths lengths) {
        this.experiment = experiment;
        this.lengths = lengths;
        Scenario scenario = experiment.scenario();
        List<TypeTarget> all = experiment.job().targets().each();
        List<WaitWatch.Group> groups = new ArrayList<>();
        for (TypeTarget target : all) {
            targets.add(TargetFigure.of(target, groups.size(), experiment));
            samples.add(new PerArrival());
            if (target.spec().quantile().isPresent()) {
                groups.add(TargetFigure.waitsOf(
                        target, scenario, ServiceTotals.blocksFor(all.size(), MOST_TARGETS_FOR_ALL_BLOCKS)));
            }
        }
        int types = scenario.rates().offlineTypes().size();
        WaitWatch ofTargets = new WaitWatch(types, List.copyOf(groups), List.of());
        probe = experiment.probe(lengths, ofTargets, this::read);
        for (int type : scenario.busiestStreams()) {
            if (scenario.waits(type) && groupOfType.size() < MOST_TYPES_WITH_QUANTILES) {
                groupOfType.put(type, groups.size());
                groups.add(new WaitWatch.Group(List.of(type), Double.POSITIVE_INFINITY, 1));
            }
        }
        ratio = new RatioSeries(experiment, lengths);
        long inFull = TYPES_TIMES_RUNS_IN_FULL / Math.max(1, groupOfType.size());
        ratio.series()
                .watching(new WaitWatch(types, groups, List.of()))
                .watchingFewer(ofTargets, run -> run >= inFull && run % LATER_RUNS_PER_COUNTED != 0);
    }

    /** Plays ordinary runs until their number is {@code runs}. */
    void extendTo(long runs) {
        ratio.series().extendTo(runs, this::read, reading -> {
            ratio.add(reading.gain);
            for (int target = 0; target < samples.size(); target++) {
                samples.get(target).add(reading.amounts[target], reading.arrivals[target]);
            }
        });
    }

    /** Keeps the counts of the ordinary runs, once the step that played them is complete. */
    void keepLook() {
        look = Optional.of(new Look(
                ratio.series().totals(), ratio.isExact(), !ratio.series().onlyPatienceVaries()));
    }

    private Reading read(Run run) {
        double[] amounts = new double[targets.size()];
        double[] arrivals = new double[targets.size()];
        for (int target = 0; target < amounts.length; target++) {
            amounts[target] = targets.get(target).amountIn(run);
            arrivals[target] = targets.get(target).arrivalsIn(run);
        }
        return new Reading(ratio.controls().read(run), amounts, arrivals);
    }

    /** Returns the probe's first {@code count} segments, playing those that are new. */
    List<Reading> segments(int count) {
        return probe.segments(count);
    }

    List<Reading> twins(int count) {
        return probe.twins(count, experiment.settings().threads());
    }

    RunLengths lengths() {
        return lengths;
    }

    RatioSeries ratio() {
        return ratio;
    }

    List<TargetFigure> targets() {
        return targets;
    }

    PerArrival sampleOf(int target) {
        return samples.get(target);
    }

    Optional<Look> look() {
        return look;
    }

    /** Returns a type's waits up to the last look, if it is among those that get quantiles. */
    Optional<Histogram> waitsOf(int type) {
        return Optional.ofNullable(groupOfType.get(type))
                .flatMap(group ->
                        look.map(latest -> latest.totals.service().waits(group).get(0)))
                .filter(waits -> waits.total() > 0);
    }
}
