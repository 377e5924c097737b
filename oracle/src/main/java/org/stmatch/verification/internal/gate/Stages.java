package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stmatch.simulation.internal.OutOfTimeException;
import org.stmatch.simulation.internal.RunLengths;

/**
 * Runs the gates on the ratio and on the rival. When a probe sees a figure change as a run goes on, they start again
 * with longer runs. The policy then passes only if it also passes on those.
 */
final class Stages {
    private static final int MOST_STAGES = 10;
    private static final double LONGEST_RUN_ARRIVALS = 1e9;
    private static final double FIRST_STAGE_SHARE = 0.9;

    /** The next stage warms up for this many of the present runs, so its own runs are five times as long. */
    private static final int STRETCH = 2;

    /** A baseline has no probe of its own, so the ratio's probe must rule out a change this large in any case. */
    private static final double MOST_UNRESOLVED_FOR_BASELINE = 0.1;

    private final PolicyExperiment experiment;
    private final Optional<Rival> rival;
    private final ErrorRates rates;
    private final double mostUnresolved;
    private final List<Stage> stages = new ArrayList<>();

    /** The gates on runs of one design. */
    record Stage(
            RunLengths lengths,
            ProbeLength probeLength,
            RatioGate ratioGate,
            GateSchedule ratio,
            Optional<GateSchedule> lead) {
        List<GateSchedule> gates() {
            return Stream.concat(Stream.of(ratio), lead.stream()).toList();
        }

        Optional<GateSchedule> alarmed() {
            return gates().stream().filter(gate -> gate.alarm().isPresent()).findFirst();
        }
    }

    Stages(PolicyExperiment experiment, Optional<Rival> rival, ErrorRates rates, boolean forBaseline) {
        mostUnresolved = forBaseline ? MOST_UNRESOLVED_FOR_BASELINE : Double.POSITIVE_INFINITY;
        this.experiment = experiment;
        this.rival = rival;
        this.rates = rates;
    }

    /** Designs the first stage, which may take a pilot run. */
    void prepare() {
        RunLengths own = RunDesign.of(experiment);
        RunLengths others = rival.map(other -> Rival.guarded(other.name(), () -> RunDesign.of(other.experiment())))
                .orElse(own);
        // Where both have timers, the window is made of the longer tick.
        RunLengths base = others.tick() > own.tick() || (others.tick() == own.tick() && others.warmUp() > own.warmUp())
                ? others
                : own;
        double warmUp = Math.max(own.warmUp(), others.warmUp());
        add(warmUp > base.warmUp() ? base.covering(warmUp) : base, 0);
    }

    /** Plays until there are verdicts or the budget is spent, unless an {@link OutOfTimeException} ends it. */
    void play() {
        while (true) {
            Stage stage = stages.get(stages.size() - 1);
            forEachUntilAlarm(stage, GateSchedule::decide);
            warnUnlessDeterministic(stage);
            if (stage.gates().stream().allMatch(GateSchedule::isDecided)) {
                long decided = experiment.budget().spent();
                forEachUntilAlarm(stage, GateSchedule::refine);
                // State that the runs share may have changed during refining.
                if (experiment.budget().spent() > decided
                        && experiment.budget().clock().stoppedAfterSteps().isEmpty()) {
                    warnUnlessDeterministic(stage);
                }
            }
            if (stage.alarmed().isEmpty()) {
                return;
            }

            double duration = stage.lengths().duration();
            RunLengths longer = stage.lengths().covering(STRETCH * duration);
            if (stages.size() == MOST_STAGES || experiment.arrivalsIn(longer.duration()) > LONGEST_RUN_ARRIVALS) {
                return;
            }
            add(longer, stage.alarmed().get().segments() * duration);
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
                probedBefore / duration);
        Function<SampledGate, GateSchedule> toRun =
                gate -> new GateSchedule(gate, experiment, length, earlier > 0, mostUnresolved);
        RatioGate ratio = new RatioGate(experiment, lengths, share);
        Optional<SampledGate> lead =
                rival.map(other -> new CompareWithGate(experiment, other, lengths, ratio.probe(), share));
        stages.add(new Stage(lengths, length, ratio, toRun.apply(ratio), lead.map(toRun)));
    }

    private static void forEachUntilAlarm(Stage stage, Consumer<GateSchedule> part) {
        for (GateSchedule gate : stage.gates()) {
            if (stage.alarmed().isEmpty()) {
                part.accept(gate);
            }
        }
    }

    private void warnUnlessDeterministic(Stage stage) {
        int runs = stage.probeLength().runsToRerun();
        boolean affordable =
                experiment.budget().left() >= runs * stage.probeLength().mostArrivals();
        if (stages.size() == 1 && stage.ratioGate().totals().isPresent() && affordable) {
            experiment.budget().step(() -> {
                if (!stage.ratioGate().isDeterministic(runs)) {
                    experiment.warn("a run cannot be replayed: the policy decided differently on the same sample path."
                            + " Draw only from the RandomGenerator given to start, and keep changing state in the "
                            + experiment.scenario().matching().choose(() -> "Dispatcher", pool -> "Matchmaker"));
                }
            });
        }
    }
}
