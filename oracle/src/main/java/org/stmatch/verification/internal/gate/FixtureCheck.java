package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.Interval;
import org.stmatch.simulation.internal.PolicyFault;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.verification.Diagnosis;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.baseline.BaselineEntries;
import org.stmatch.verification.internal.baseline.BaselineEntry;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.model.DiagnosisData;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.NamedPolicy;
import org.stmatch.verification.internal.model.PolicyOutcome;
import org.stmatch.verification.internal.model.RecordingFailedException;

/** Applies every gate to one policy on one fixture. */
public final class FixtureCheck {
    private final FixtureJob job;
    private final Consumer<String> progress;

    public FixtureCheck(FixtureJob job, Consumer<String> progress) {
        this.job = job;
        this.progress = progress;
    }

    /** Returns the outcome; a policy's fault is a FAIL, and is not thrown. */
    public PolicyOutcome check(
            NamedPolicy policy, Optional<BaselineEntries> baseline, Optional<NamedPolicy> compareWith) {
        try {
            return judge(policy.name(), experimentOf(policy, job), baseline, compareWith);
        } catch (PolicyFault fault) {
            return PolicyOutcome.unmeasured(policy.name(), job, Verdict.FAIL, String.valueOf(fault.getMessage()));
        } catch (CompareWithGate.RivalFault fault) {
            return PolicyOutcome.unmeasured(policy.name(), job, Verdict.ERROR, String.valueOf(fault.getMessage()));
        }
    }

    /** Returns a baseline's entry, or throws {@link RecordingFailedException}. The policy need not reach its ratio. */
    public BaselineEntry record(NamedPolicy policy) {
        double alpha = job.settings().alpha();
        try {
            PolicyExperiment experiment = experimentOf(policy, new FixtureJob(job.fixture(), 0, job.settings()));
            RatioGate.Result settled = new RatioGate(experiment.withNewBudget(budgetOf(policy)), alpha, 1).judge();
            if (settled.result().verdict() != Verdict.PASS) {
                throw new RecordingFailedException(job, settled.result().reason());
            }
            RunLengths lengths = settled.lengthsOr(experiment.lengths());
            if (BaselineRecorder.affordableRuns(experiment, lengths) < BaselineEntry.MIN_BLOCKS) {
                String advice = experiment.budget().advice(4096 * experiment.arrivalsIn(lengths.duration()));
                throw new RecordingFailedException(job, "the budget is too small to record a baseline; " + advice);
            }
            return BaselineRecorder.record(policy.name(), experiment, lengths, alpha / 2);
        } catch (PolicyFault fault) {
            throw new RecordingFailedException(job, fault.getMessage());
        }
    }

    private PolicyOutcome judge(
            String policy,
            PolicyExperiment experiment,
            Optional<BaselineEntries> baseline,
            Optional<NamedPolicy> compareWith) {
        BoundedFixture bounded = experiment.bounded();
        double alpha =
                job.settings().alpha() / (1 + (baseline.isPresent() ? 1 : 0) + (compareWith.isPresent() ? 1 : 0));
        // The recorded runs are fixed, so they are paid for first; the other gates make do with what is left.
        Optional<BaselineGate.Result> change =
                baseline.map(recordings -> new BaselineGate(experiment, alpha).judge(policy, recordings));
        RatioGate.Result ratio = new RatioGate(experiment, alpha, compareWith.isPresent() ? 0.5 : 1).judge();
        RunLengths settled = ratio.lengthsOr(experiment.lengths());
        Optional<GateResult> lead =
                compareWith.map(other -> new CompareWithGate(experiment, other, alpha).judge(settled));
        Optional<DiagnosisData> findings = ratio.series()
                .map(series -> new Diagnoser(bounded, series)
                        .findings(change.map(BaselineGate.Result::gainChanges).orElse(Map.of())));

        List<GateResult> results = new ArrayList<>();
        results.add(withCause(ratio.result(), findings));
        change.ifPresent(result -> results.add(result.result()));
        lead.ifPresent(results::add);
        if (ratio.drifts()) {
            baseline.flatMap(recordings ->
                            recordings.find(policy, bounded.market().name()))
                    .filter(recording -> recording.window() < settled.window())
                    .ifPresent(
                            recording -> results.add(
                                    GateResult.without(
                                            Verdict.INCONCLUSIVE,
                                            "the policy now changes over runs longer than the recorded ones, so the baseline cannot judge it; name the old policy in compareWith, then record the baseline again")));
        }
        results.sort(Comparator.comparing(GateResult::verdict).reversed());
        String message = Stream.concat(results.stream().map(GateResult::reason), bounded.notes().stream())
                .collect(Collectors.joining("\n"));
        Optional<Interval> share = ratio.result().figure();
        return new PolicyOutcome(
                policy,
                bounded.market().name(),
                results.get(0).verdict(),
                message,
                bounded.benchmark(),
                bounded.bound(),
                job.minRatio(),
                experiment.budget().spent(),
                share.map(figure -> times(figure, bounded.bound())),
                share,
                change.flatMap(result -> result.result().figure()),
                lead.flatMap(GateResult::figure),
                findings.map(Diagnosis.class::cast),
                List.copyOf(experiment.warnings()));
    }

    private static GateResult withCause(GateResult ratio, Optional<DiagnosisData> findings) {
        if (ratio.verdict() != Verdict.FAIL || findings.isEmpty()) {
            return ratio;
        }
        return new GateResult(
                ratio.verdict(), ratio.reason() + "\n" + findings.get().largestCause(), ratio.figure());
    }

    private PolicyExperiment experimentOf(NamedPolicy policy, FixtureJob asked) {
        return new PolicyExperiment(policy.policy(), asked, budgetOf(policy));
    }

    private ArrivalBudget budgetOf(NamedPolicy policy) {
        return new ArrivalBudget(
                job.settings().maxArrivals(),
                policy.name() + " on " + job.market().name(),
                progress);
    }

    private static Interval times(Interval ratio, double bound) {
        return new Interval(ratio.estimate() * bound, ratio.lower() * bound, ratio.upper() * bound);
    }
}
