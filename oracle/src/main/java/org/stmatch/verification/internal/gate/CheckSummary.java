package org.stmatch.verification.internal.gate;

import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.Bracket;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunMeter;
import org.stmatch.verification.Diagnosis;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.gate.Stages.Stage;
import org.stmatch.verification.internal.model.DiagnosisData;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.PolicyOutcome;
import org.stmatch.verification.internal.stats.Drift;

/** Turns what the gates hold, wherever they stopped, into an outcome with its message, remedies and warnings. */
final class CheckSummary {
    /** Advice asks for this much more than is projected, since the projection is rough. */
    private static final double HEADROOM = 1.5;

    private final PolicyExperiment experiment;
    private final FixtureJob job;
    private final List<Stage> stages;
    private final Optional<Stage> last;
    private final Optional<BaselineGate> baseline;
    private final boolean timedOut;

    CheckSummary(PolicyExperiment experiment, List<Stage> stages, Optional<BaselineGate> baseline, boolean timedOut) {
        this.experiment = experiment;
        this.stages = stages;
        this.baseline = baseline;
        this.timedOut = timedOut;
        job = experiment.job();
        last = stages.stream().reduce((earlier, later) -> later);
    }

    PolicyOutcome outcome(String policy) {
        BoundedFixture fixture = job.fixture();
        Optional<DiagnosisData> diagnosis = diagnosis();
        GateResult ratio = latestRatio();
        if (ratio.verdict() == Verdict.FAIL && diagnosis.isPresent()) {
            ratio = ratio.withLine(diagnosis.get().largestCause());
        }
        Optional<GateResult> change = baseline.map(gate -> gate.result(stages));
        Optional<GateResult> lead = resultOf(Stage::lead);
        GateResult whole = combined(Stream.of(Optional.of(ratio), change, lead)
                .flatMap(Optional::stream)
                .toList());
        Optional<Bracket> best = fixture.best().map(fixture::shareOf);
        if (ratio.verdict() != Verdict.PASS && best.isPresent() && best.get().upper() < job.minRatio()) {
            whole = whole.withLine(
                    "no policy can earn more than " + Figures.fixed(best.get().upper(), 3, RoundingMode.CEILING)
                            + " of this bound; lower minRatio, or set benchmark to tightest");
        }
        RunMeter.Counts counts = experiment.budget().counts();
        if (counts.horizon() > 0) {
            whole = whole.withLine("the horizon is " + Figures.significant(counts.horizon(), 3)
                    + ": no run was longer, in the market's unit of time");
        }
        for (String note : fixture.notes()) {
            whole = whole.withLine(note);
        }
        return new PolicyOutcome(
                policy,
                fixture.market().name(),
                whole.verdict(),
                whole.reason(),
                fixture.benchmark(),
                fixture.bound(),
                job.minRatio(),
                counts.arrivals(),
                counts.decisions(),
                counts.horizon(),
                ratio.figure().map(share -> times(share, fixture.bound())),
                ratio.figure(),
                change.flatMap(GateResult::figure),
                lead.flatMap(GateResult::figure),
                fixture.logged().map(fixture::shareOf),
                best,
                diagnosis.map(Diagnosis.class::cast),
                new CheckWarnings(experiment, stages).about(ratio, whole.verdict()),
                experiment.budget().clock().stoppedAfterSteps());
    }

    /** Returns the result on the ratio alone, with its remedy. */
    GateResult ratioResult() {
        return combined(List.of(latestRatio()));
    }

    private GateResult latestRatio() {
        return resultOf(stage -> Optional.of(stage.ratio())).orElse(GateResult.NONE);
    }

    RunLengths lengths() {
        return last.orElseThrow().lengths();
    }

    /** Returns a gate's result in the last stage. Until it has one, the previous stage gives a figure only. */
    private Optional<GateResult> resultOf(Function<Stage, Optional<GateSchedule>> gate) {
        Optional<GateResult> result = Optional.empty();
        for (Stage stage : stages) {
            Optional<GateResult> own = gate.apply(stage).map(GateSchedule::result);
            if (result.isEmpty()
                    || own.filter(latest -> !latest.reason().isEmpty()).isPresent()) {
                result = own;
            }
            if (stage.alarmed().isPresent()) {
                result =
                        result.map(earlier -> new GateResult(Verdict.INCONCLUSIVE, earlier.reason(), earlier.figure()));
            }
        }
        return result;
    }

    /** Puts the gravest result first, and says what would settle those that are open. */
    private GateResult combined(List<GateResult> results) {
        Verdict gravest = results.stream().map(GateResult::verdict).reduce(Verdict.PASS, Verdict::and);
        GateResult whole = GateResult.without(
                gravest,
                results.stream()
                        .sorted(Comparator.comparing(GateResult::verdict).reversed())
                        .map(GateResult::reason)
                        .filter(reason -> !reason.isEmpty())
                        .collect(Collectors.joining("\n")));
        boolean open = last.map(stage ->
                        stage.alarmed().isPresent() || !stage.gates().stream().allMatch(GateSchedule::isDecided))
                .orElse(true);
        return open ? whole.withLine(alarm().map(text -> text + "\n").orElse("") + remedy()) : whole;
    }

    private Optional<String> alarm() {
        return stages.stream()
                .filter(stage -> stage.alarmed().isPresent())
                .reduce((earlier, later) -> later)
                .map(stage -> {
                    GateSchedule gate = stage.alarmed().orElseThrow();
                    Drift drift = gate.alarm().orElseThrow();
                    return (gate.equals(stage.ratio()) ? "the gain" : "the lead") + " has not settled: about "
                            + Figures.fixed(drift.early(), 2) + " of the bound early in a run and "
                            + Figures.fixed(drift.late(), 2) + " later";
                });
    }

    private String remedy() {
        if (last.flatMap(Stage::alarmed).isPresent() && !timedOut) {
            return "make the policy settle sooner, or do its learning in plan";
        }
        Work left = last.stream()
                .flatMap(stage -> stage.gates().stream())
                .map(GateSchedule::workLeft)
                .reduce(Work.NONE, Work::plus);
        ArrivalBudget budget = experiment.budget();
        if (timedOut) {
            double rerun = baseline.map(BaselineGate::secondsLeft).orElse(0.0);
            // Before the first stage nothing is known of the work, so the time is just raised well.
            double seconds = last.isEmpty() ? 2 * budget.clock().seconds() : left.seconds() + rerun;
            return GateMessages.timeRanOut(HEADROOM * (budget.clock().seconds() + seconds));
        }
        String advice = budget.advice(HEADROOM * ((double) budget.spent() + left.arrivals()));
        if (last.flatMap(stage -> stage.ratioGate().totals()).isEmpty()) {
            return "the budget is too small to start: one run takes "
                    + Figures.count((long) experiment.arrivalsIn(lengths().duration())) + " arrivals; " + advice;
        }
        return "the budget ran out before the runs and the probe could decide; " + advice;
    }

    private Optional<DiagnosisData> diagnosis() {
        Map<String, Double> changes = baseline.map(BaselineGate::gainChanges).orElse(Map.of());
        return stages.stream()
                .filter(stage -> stage.ratioGate().totals().isPresent())
                .reduce((earlier, later) -> later)
                .map(stage -> Diagnoser.diagnose(
                        job.fixture(), stage.ratioGate().totals().orElseThrow(), stage.lengths(), changes));
    }

    private static Interval times(Interval ratio, double bound) {
        return new Interval(ratio.estimate() * bound, ratio.lower() * bound, ratio.upper() * bound);
    }
}
