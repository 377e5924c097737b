package org.stmatch.verification.internal;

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
import org.stmatch.simulation.internal.RunLayout;
import org.stmatch.verification.Diagnosis;
import org.stmatch.verification.Verdict;

/** Applies every gate to one policy on one fixture. The library and the plugin both come here. */
public final class PolicyGate {
    private final Settings settings;
    private final Consumer<String> progress;

    /** Prepares gates whose {@code alpha} is already that of one fixture. */
    public PolicyGate(Settings settings, Consumer<String> progress) {
        this.settings = settings;
        this.progress = progress;
    }

    /** Returns the outcome; a policy's fault is a FAIL, and is not thrown. */
    public Outcome check(
            NamedPolicy policy, Target target, Optional<Recordings> baseline, Optional<NamedPolicy> compareWith) {
        try {
            return judge(policy.name(), trialOf(policy, target), baseline, compareWith);
        } catch (PolicyFault fault) {
            return Outcome.unmeasured(policy.name(), target, Verdict.FAIL, String.valueOf(fault.getMessage()));
        } catch (RivalGate.RivalFault fault) {
            return Outcome.unmeasured(policy.name(), target, Verdict.ERROR, String.valueOf(fault.getMessage()));
        }
    }

    /** Returns a baseline entry, or throws {@link GateException}. The policy need not reach its share of the bound. */
    public Recording record(NamedPolicy policy, Target target) {
        try {
            Trial trial = trialOf(policy, target.withMinRatio(0));
            RatioGate.Result settled =
                    new RatioGate(trial.withNewBudget(budgetOf(policy, target)), settings.alpha(), 1).judge();
            if (settled.judgement().verdict() != Verdict.PASS) {
                throw new GateException(Outcome.unmeasured(
                        policy.name(),
                        target,
                        settled.judgement().verdict(),
                        settled.judgement().reason()));
            }
            RunLayout layout = settled.layoutOr(trial.layout());
            if (Recorder.affordableRuns(trial, layout) < Recording.MIN_BLOCKS) {
                String advice = trial.budget().advice(4096 * trial.arrivalsIn(layout.duration()));
                throw new GateException(Outcome.unmeasured(
                        policy.name(),
                        target,
                        Verdict.INCONCLUSIVE,
                        "the budget is too small to record a baseline; " + advice));
            }
            return Recorder.record(policy.name(), trial, layout, settings.alpha() / 2);
        } catch (PolicyFault fault) {
            throw new GateException(
                    Outcome.unmeasured(policy.name(), target, Verdict.FAIL, String.valueOf(fault.getMessage())));
        }
    }

    private Outcome judge(
            String policy, Trial trial, Optional<Recordings> baseline, Optional<NamedPolicy> compareWith) {
        Target target = trial.target();
        double alpha = settings.alpha() / (1 + (baseline.isPresent() ? 1 : 0) + (compareWith.isPresent() ? 1 : 0));
        // The recorded runs are fixed, so they are paid for first; the other gates make do with what is left.
        Optional<BaselineGate.Result> change =
                baseline.map(recordings -> new BaselineGate(trial, alpha).judge(policy, recordings));
        RatioGate.Result ratio = new RatioGate(trial, alpha, compareWith.isPresent() ? 0.5 : 1).judge();
        RunLayout settled = ratio.layoutOr(trial.layout());
        Optional<Judgement> lead = compareWith.map(other -> new RivalGate(trial, other, alpha).judge(settled));
        Optional<Findings> findings = ratio.series()
                .map(series -> new Diagnoser(target, series)
                        .findings(change.map(BaselineGate.Result::gainChanges).orElse(Map.of())));

        List<Judgement> judgements = new ArrayList<>();
        judgements.add(withCause(ratio.judgement(), findings));
        change.ifPresent(result -> judgements.add(result.judgement()));
        lead.ifPresent(judgements::add);
        if (ratio.drifts()) {
            baseline.flatMap(recordings ->
                            recordings.find(policy, target.market().name()))
                    .filter(recording -> recording.window() < settled.window())
                    .ifPresent(
                            recording -> judgements.add(
                                    Judgement.without(
                                            Verdict.INCONCLUSIVE,
                                            "the policy now changes over runs longer than the recorded ones, so the baseline cannot judge it; name the old policy in compareWith, then record the baseline again")));
        }
        judgements.sort(Comparator.comparing(Judgement::verdict).reversed());
        String message = Stream.concat(judgements.stream().map(Judgement::reason), target.notes().stream())
                .collect(Collectors.joining("\n"));
        Optional<Interval> share = ratio.judgement().figure();
        return new Outcome(
                policy,
                target.market().name(),
                judgements.get(0).verdict(),
                message,
                target.benchmark(),
                target.bound(),
                target.minRatio(),
                trial.budget().spent(),
                share.map(figure -> times(figure, target.bound())),
                share,
                change.flatMap(result -> result.judgement().figure()),
                lead.flatMap(Judgement::figure),
                findings.map(Diagnosis.class::cast),
                List.copyOf(trial.warnings()));
    }

    private static Judgement withCause(Judgement ratio, Optional<Findings> findings) {
        if (ratio.verdict() != Verdict.FAIL || findings.isEmpty()) {
            return ratio;
        }
        return new Judgement(
                ratio.verdict(), ratio.reason() + "\n" + findings.get().largestCause(), ratio.figure());
    }

    private Trial trialOf(NamedPolicy policy, Target target) {
        return new Trial(policy.policy(), target, settings, budgetOf(policy, target));
    }

    private Budget budgetOf(NamedPolicy policy, Target target) {
        return new Budget(
                settings.maxArrivals(), policy.name() + " on " + target.market().name(), progress);
    }

    private static Interval times(Interval ratio, double bound) {
        return new Interval(ratio.estimate() * bound, ratio.lower() * bound, ratio.upper() * bound);
    }
}
