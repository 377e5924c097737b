package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.simulation.internal.OutOfTimeException;
import org.stmatch.simulation.internal.RunLengths;

/**
 * Runs the gates in turn. When the probe sees a figure change as a run goes on, they go on with longer runs. The
 * policy then passes only if it also passes on those.
 */
final class Stages {
    private static final int MOST_STAGES = 10;
    private static final double LONGEST_RUN_ARRIVALS = 1e9;
    private static final double FIRST_STAGE_SHARE = 0.9;

    /** The next stage warms up for this many of the present runs, so its own runs are five times as long. */
    private static final int STRETCH = 2;

    private final PolicyExperiment experiment;
    private final List<ChangeGate> comparisons;
    private final ErrorRates rates;

    private final List<Stage> stages = new ArrayList<>();

    /** The gates on the ratio and on the targets, with runs of one design. */
    record Stage(
            StageRuns runs, ProbeLength probeLength, RatioGate ratio, List<TargetGate> targets, GateSchedule schedule) {

        RunLengths lengths() {
            return runs.lengths();
        }

        /** Returns the latest age at which the probe saw the policy change, or 0. */
        double changedAt() {
            return schedule.alarmed().stream()
                            .mapToInt(gate -> gate.drift().segmentsBeforeChange())
                            .max()
                            .orElse(0)
                    * lengths().duration();
        }
    }

    Stages(PolicyExperiment experiment, List<ChangeGate> comparisons, ErrorRates rates) {
        this.experiment = experiment;
        this.comparisons = comparisons;
        this.rates = rates;
    }

    /** Plays until there are verdicts or the budget is spent, unless an {@link OutOfTimeException} ends it. */
    void play() {
        RunLengths first = RunDesign.of(experiment);
        add(first, 0);
        // Any gate may go on until the budget ends, so each gets its first look before that.
        comparisons.forEach(gate -> gate.start(first));
        while (true) {
            Stage stage = stages.get(stages.size() - 1);
            playStage(stage);
            double duration = stage.lengths().duration();
            // A fall under the limit may come at a random age, which the next probe could miss. So runs wait for it.
            boolean fell = stage.schedule().alarmed().stream()
                    .anyMatch(
                            gate -> gate.drift().late() < Math.min(gate.drift().early(), gate.limit.value()));
            RunLengths longer = stage.lengths().covering(Math.max(STRETCH * duration, fell ? stage.changedAt() : 0));
            if (stage.schedule().alarmed().isEmpty()
                    || stages.size() == MOST_STAGES
                    || experiment.arrivalsIn(longer.duration()) > LONGEST_RUN_ARRIVALS) {
                return;
            }
            add(longer, stage.schedule().segments() * duration);
        }
    }

    private void playStage(Stage stage) {
        stage.schedule().decide();
        warnUnlessDeterministic(stage);
        if (stage.schedule().alarmed().isEmpty()) {
            double changedAt = ArrayMath.max(ArrayMath.map(stages, Stage::changedAt));
            comparisons.forEach(gate -> gate.decide(stage.lengths(), changedAt));
        }
        long decided = experiment.budget().spent();
        stage.schedule().refine();
        if (stage.schedule().isDecided()) {
            comparisons.forEach(ChangeGate::refine);
        }
        // State that the runs share may have changed during refining.
        if (experiment.budget().spent() > decided
                && experiment.budget().clock().stoppedAfterSteps().isEmpty()) {
            warnUnlessDeterministic(stage);
        }
    }

    /** Returns the stages so far. All but the last have raised an alarm. */
    List<Stage> all() {
        return stages;
    }

    private void add(RunLengths lengths, double probedBefore) {
        int earlier = stages.size();
        // The later shares are 1/2, 1/6, 1/12 and so on of what the first leaves.
        ErrorRates share =
                rates.times(earlier == 0 ? FIRST_STAGE_SHARE : (1 - FIRST_STAGE_SHARE) / (earlier * (earlier + 1)));
        double duration = lengths.duration();
        ProbeLength length = new ProbeLength(
                experiment.scenario().arrivals().fixedLength().isEmpty(),
                experiment.arrivalsIn(duration),
                experiment.arrivalsIn(duration + lengths.phaseRange() / 2),
                experiment.scenario().decisionRate() * duration,
                probedBefore / duration,
                RunDesign.marketWarmUp(experiment, lengths) / duration);
        StageRuns runs = new StageRuns(experiment, lengths);
        RatioGate ratio = new RatioGate(experiment, runs, share, comparisons);
        List<TargetGate> targets = IntStream.range(0, runs.targets().size())
                .mapToObj(target -> new TargetGate(
                        experiment,
                        runs,
                        target,
                        share.amongParts(runs.targets().size())))
                .toList();
        stages.add(
                new Stage(runs, length, ratio, targets, new GateSchedule(runs, ratio, targets, length, earlier > 0)));
    }

    private void warnUnlessDeterministic(Stage stage) {
        int runs = stage.probeLength().runsToRerun();
        boolean affordable =
                experiment.budget().left() >= runs * stage.probeLength().mostArrivals();
        if (stages.size() == 1 && stage.runs().look().isPresent() && affordable) {
            experiment.budget().step(() -> {
                if (!stage.runs().ratio().isDeterministic(runs)) {
                    experiment.warn("a run cannot be replayed: the policy decided differently on the same sample path."
                            + " Draw only from what start is given and from the nodes'"
                            + " seeds, and share no changing state between runs");
                }
            });
        }
    }
}
