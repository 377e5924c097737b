package org.stmatch.verification.internal.gate;

import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.stmatch.verification.internal.model.ServiceChange;
import org.stmatch.verification.internal.model.ServiceOutcome;
import org.stmatch.verification.internal.model.ServiceText;
import org.stmatch.verification.internal.model.TargetOutcome;

/** Turns what the gates hold, wherever they stopped, into an outcome with its message, remedies and warnings. */
final class CheckSummary {
    /** Advice asks for this much more than is projected, since the projection is rough. */
    static final double HEADROOM = 1.5;

    /** A sound policy that sets its timer only when it needs to may end a few runs without one. */
    private static final double NOTABLE_SHARE_OF_RUNS = 0.2;

    private final PolicyExperiment experiment;
    private final FixtureJob job;
    private final List<Stage> stages;
    private final Optional<Stage> last;

    /** The last stage that has results. Until it has any, the previous one gives the figures. */
    private final Optional<Stage> measured;

    private final Optional<ChangeGate> baseline;
    private final Optional<ChangeGate> rival;
    private final boolean timedOut;

    CheckSummary(
            PolicyExperiment experiment,
            List<Stage> stages,
            Optional<ChangeGate> baseline,
            Optional<ChangeGate> rival,
            boolean timedOut) {
        this.experiment = experiment;
        this.stages = stages;
        this.baseline = baseline;
        this.rival = rival;
        this.timedOut = timedOut;
        job = experiment.job();
        last = stages.stream().reduce((earlier, later) -> later);
        measured = stages.stream()
                .filter(stage -> stage.ratio().result().figure().isPresent())
                .reduce((earlier, later) -> later);
    }

    PolicyOutcome outcome(String policy) {
        BoundedFixture fixture = job.fixture();
        Optional<DiagnosisData> diagnosis = diagnosis();
        TargetSummary targets =
                new TargetSummary(job, measured.map(Stage::targets).orElse(List.of()));
        List<TargetOutcome> ofTargets = targets.outcomes();
        GateResult ratio = latestRatio();
        if (ratio.verdict() == Verdict.FAIL && diagnosis.isPresent()) {
            ratio = ratio.withLine(diagnosis.get().largestCause());
        }
        Optional<GateResult> change = baseline.map(gate -> gate.result(stages, timedOut));
        Optional<GateResult> lead = rival.map(gate -> gate.result(stages, timedOut));
        List<GateResult> results = Stream.of(Optional.of(ratio), targets.result(ofTargets), change, lead)
                .flatMap(Optional::stream)
                .toList();
        // With minRatio 0 the ratio's gate promises nothing, so only the other gates have a horizon to state.
        double horizon = results.stream()
                .skip(job.minRatio() == 0 && results.size() > 1 ? 1 : 0)
                .mapToDouble(GateResult::horizon)
                .filter(age -> age > 0)
                .min()
                .orElse(0);
        GateResult whole = withRemarks(combined(results), targets, horizon);
        RunMeter.Counts counts = experiment.budget().counts();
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
                horizon,
                whole.verdict() == Verdict.PASS
                        ? comparisons()
                                .mapToDouble(ChangeGate::unseenStarts)
                                .max()
                                .orElse(0)
                        : 0,
                ratio.figure().map(share -> times(share, fixture.bound())),
                ratio.figure(),
                change.flatMap(GateResult::figure),
                lead.flatMap(GateResult::figure),
                fixture.logged().gain().map(fixture::shareOf),
                best(),
                service(ofTargets),
                diagnosis.map(Diagnosis.class::cast),
                new CheckWarnings(experiment, stages).about(ratio, whole.verdict(), horizon),
                experiment.budget().clock().stoppedAfterSteps());
    }

    /** Adds the causes that no single gate knows, the horizon, and the fixture's notes. */
    private GateResult withRemarks(GateResult whole, TargetSummary targets, double horizon) {
        Optional<String> unit = job.scenario().timeUnit();
        String cause = targets.causeOfHorizon(horizon)
                .filter(text -> horizon < latestRatio().horizon())
                .orElse("");
        Stream<Optional<String>> remarks = Stream.of(
                stoppedTimer().filter(text -> whole.verdict() != Verdict.PASS),
                best().filter(share -> latestRatio().verdict() != Verdict.PASS && share.upper() < job.minRatio())
                        .map(this::outOfReach),
                targets.outOfReach(),
                Optional.of("the horizon is " + ServiceText.time(horizon, unit)
                                + (unit.isPresent() ? "" : " in the market's unit of time")
                                + ": a change that begins later in a run may have been missed" + cause)
                        .filter(text -> horizon > 0));
        GateResult explained = whole;
        for (String line : Stream.concat(remarks.flatMap(Optional::stream), job.fixture().notes().stream())
                .toList()) {
            explained = explained.withLine(line);
        }
        return explained;
    }

    private Optional<Bracket> best() {
        return job.fixture().best().map(job.fixture()::shareOf);
    }

    private ServiceOutcome service(List<TargetOutcome> targets) {
        List<ServiceComparison> compared =
                comparisons().flatMap(gate -> gate.service().stream()).toList();
        Map<Integer, ServiceChange> changes =
                compared.isEmpty() ? Map.of() : compared.get(0).byStream();
        Optional<ServiceFigures> figures =
                measured.map(stage -> new ServiceFigures(job.fixture(), stage.runs(), stage.ratio().rates));
        return new ServiceOutcome(
                figures.map(all -> all.types(changes)).orElse(List.of()),
                figures.map(all -> all.measures(
                                compared.isEmpty() ? Map.of() : compared.get(0).byMeasure()))
                        .orElse(List.of()),
                targets,
                compared.stream()
                        .flatMap(comparison -> comparison.unseen().stream())
                        .max(Comparator.comparingDouble(ServiceOutcome.UnseenLoss::largest)),
                job.scenario().timeUnit());
    }

    private Optional<String> stoppedTimer() {
        double share = measured.flatMap(stage -> stage.runs().look())
                .map(look -> look.totals().stoppedTimerShare())
                .orElse(0.0);
        String where = share >= NOTABLE_SHARE_OF_RUNS ? Figures.percent(share, 0) + " of the runs" : "the long run";
        return Optional.of(
                        "no wake-up is pending: " + where + " ended with partners waiting and the timer off; a wake-up"
                                + " comes only once, so call wakeAt in every wake, even if the pool is empty")
                .filter(text -> share >= NOTABLE_SHARE_OF_RUNS || comparisons().anyMatch(ChangeGate::timerHasStopped));
    }

    private String outOfReach(Bracket best) {
        String most = " can earn more than " + Figures.fixed(best.upper(), 3, RoundingMode.CEILING) + " of this bound";
        return job.fixture().reducedRatio() > 0
                ? "no MatchingPolicy" + most + ", though a PoolPolicy may; lower minRatio, or write a PoolPolicy"
                : "no policy" + most + "; lower minRatio, or set benchmark to tightest";
    }

    /** Returns the result on the ratio alone, with its remedy. */
    GateResult ratioResult() {
        return combined(List.of(latestRatio()));
    }

    RunLengths lengths() {
        return last.orElseThrow().lengths();
    }

    private GateResult latestRatio() {
        return measured.map(stage -> stage.ratio().result()).orElse(GateResult.NONE);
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
        boolean open = !last.map(stage -> stage.schedule().isDecided()).orElse(false)
                || (timedOut && comparisons().anyMatch(ChangeGate::isOpen));
        return open ? whole.withLine(alarm().map(text -> text + "\n").orElse("") + remedy()) : whole;
    }

    private Stream<ChangeGate> comparisons() {
        return Stream.concat(baseline.stream(), rival.stream());
    }

    private Optional<String> alarm() {
        return stages.stream()
                .flatMap(stage -> stage.schedule().alarmed().stream().limit(1))
                .reduce((earlier, later) -> later)
                .map(LimitGate::describeChange);
    }

    private String remedy() {
        if (last.filter(stage -> !stage.schedule().alarmed().isEmpty()).isPresent() && !timedOut) {
            return "make the policy settle sooner, or do its learning in plan";
        }
        Work left = comparisons()
                .map(ChangeGate::workLeft)
                .reduce(last.map(stage -> stage.schedule().workLeft()).orElse(Work.NONE), Work::plus);
        ArrivalBudget budget = experiment.budget();
        if (timedOut && experiment.settings().stopAfterSteps().isPresent()) {
            return "stopAfterSteps ended the check where the time once ran out; leave it out, and raise timeout";
        }
        if (timedOut) {
            // Before the first stage nothing is known of the work, so the time is just raised well.
            double seconds = last.isEmpty() ? 2 * budget.clock().seconds() : left.seconds();
            return GateMessages.timeRanOut(HEADROOM * (budget.clock().seconds() + seconds));
        }
        String advice = budget.advice(HEADROOM * ((double) budget.spent() + left.arrivals()));
        if (last.flatMap(stage -> stage.runs().look()).isEmpty()) {
            return "the budget is too small to start: one run takes "
                    + Figures.count((long) experiment.arrivalsIn(lengths().duration())) + " arrivals; " + advice;
        }
        return "the budget ran out before the runs and the probe could decide; " + advice;
    }

    private Optional<DiagnosisData> diagnosis() {
        Map<String, Double> changes = baseline.map(ChangeGate::gainChanges).orElse(Map.of());
        return measured.map(stage -> Diagnoser.diagnose(
                job.fixture(), stage.runs().look().orElseThrow().totals(), stage.lengths(), changes));
    }

    private static Interval times(Interval ratio, double bound) {
        return new Interval(ratio.estimate() * bound, ratio.lower() * bound, ratio.upper() * bound);
    }
}
