package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.stmatch.Interval;
import org.stmatch.simulation.internal.AgeingProbe;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunTotals;
import org.stmatch.simulation.internal.ServiceTotals;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.simulation.internal.waits.Histogram;
import org.stmatch.simulation.internal.waits.MeasureTally;
import org.stmatch.simulation.internal.waits.WaitWatch;
import org.stmatch.verification.internal.stats.ControlVariates.Observation;
import org.stmatch.verification.internal.stats.FigureEstimate;
import org.stmatch.verification.internal.stats.PerArrival;
import org.stmatch.verification.internal.targets.TargetSpec;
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
    private final SortedMap<String, MeasureSample> measures = new TreeMap<>();
    private final AgeingProbe<Reading> probe;
    private Optional<Look> look = Optional.empty();
    private long runsRead;

    /** What is kept of a run or a segment: its gain, each target's amount and arrivals, and its measures. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Reading(Observation gain, double[] amounts, double[] arrivals, Map<String, MeasureTally> measures) {}

    /**
     * The counts of the runs up to a look. Those of a step that the clock ends would depend on the threads.
     *
     * @param unseenStarts whether intervals must leave room for them
     */
    record Look(RunTotals totals, Map<String, MeasureSample.Summary> measures, boolean exact, boolean unseenStarts) {

        /** Returns the interval to report for a figure of these runs, to which one arrival adds at most so much. */
        Interval interval(PerArrival sample, double most, double startBias, double alpha) {
            return interval(sample.times(1, (double) totals.runs(), most, startBias, exact), alpha);
        }

        Interval interval(FigureEstimate figure, double alpha) {
            return (unseenStarts ? figure : figure.withoutUnseenStarts()).interval(alpha);
        }
    }

    StageRuns(PolicyExperiment experiment, RunLengths lengths) {
        this.experiment = experiment;
        this.lengths = lengths;
        Scenario scenario = experiment.scenario();
        List<TypeTarget> all = experiment.job().targets().each();
        List<WaitWatch.Group> groups = new ArrayList<>();
        List<WaitWatch.MeasureLimit> limits = new ArrayList<>();
        for (TypeTarget target : all) {
            TargetFigure figure = TargetFigure.of(target, groups.size(), experiment);
            targets.add(figure);
            samples.add(new PerArrival());
            TargetSpec spec = target.spec();
            if (spec.quantile().isPresent() && spec.isOnMeasure()) {
                limits.add(new WaitWatch.MeasureLimit(spec.figure(), figure.countedOver()));
            } else if (spec.quantile().isPresent()) {
                groups.add(new WaitWatch.Group(
                        target.streams(),
                        figure.countedOver(),
                        ServiceTotals.blocksFor(all.size(), MOST_TARGETS_FOR_ALL_BLOCKS)));
            }
        }

        int types = scenario.rates().offlineTypes().size();
        WaitWatch ofTargets = new WaitWatch(types, List.copyOf(groups), limits);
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
                .watching(new WaitWatch(types, groups, limits))
                .watchingFewer(ofTargets, run -> run >= inFull && run % LATER_RUNS_PER_COUNTED != 0);
    }

    /** Plays ordinary runs until their number is {@code runs}. */
    void extendTo(long runs) {
        ratio.series().extendTo(runs, this::read, reading -> {
            ratio.add(reading.gain);
            reading.measures
                    .keySet()
                    .forEach(name -> measures.computeIfAbsent(name, unused -> new MeasureSample(runsRead)));
            measures.forEach((name, sample) -> sample.add(reading.measures.getOrDefault(name, MeasureTally.NONE)));
            runsRead++;
            for (int target = 0; target < samples.size(); target++) {
                samples.get(target).add(reading.amounts[target], reading.arrivals[target]);
            }
        });
    }

    /** Keeps the counts of the ordinary runs, once the step that played them is complete. */
    void keepLook() {
        Map<String, MeasureSample.Summary> summaries = new TreeMap<>();
        measures.forEach((name, sample) -> summaries.put(name, sample.summary(lengths.startBias(), ratio.isExact())));
        look = Optional.of(new Look(
                ratio.series().totals(),
                summaries,
                ratio.isExact(),
                !ratio.series().onlyPatienceVaries()));
    }

    private Reading read(Run run) {
        double[] amounts = new double[targets.size()];
        double[] arrivals = new double[targets.size()];
        for (int target = 0; target < amounts.length; target++) {
            amounts[target] = targets.get(target).amountIn(run);
            arrivals[target] = targets.get(target).arrivalsIn(run);
        }
        return new Reading(ratio.controls().read(run), amounts, arrivals, run.measures());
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

    /** Returns the measures that have had a value, by name. */
    SortedMap<String, MeasureSample> measures() {
        return measures;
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
