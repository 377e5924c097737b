package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.function.Supplier;
import org.stmatch.simulation.internal.PolicyFault;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.NamedPolicy;
import org.stmatch.verification.internal.stats.PairedSample;
import org.stmatch.verification.internal.stats.StoppingSchedule;

/** The sequential paired test against another policy. */
public final class CompareWithGate {
    private static final double PRECISION = 0.02;
    private static final int STEP = 4096;

    private final PolicyExperiment experiment;
    private final PolicyExperiment rival;
    private final ChangeRule rule;
    private final double alpha;

    /** A fault of the policy compared with, which says nothing about the one under test. */
    public static final class RivalFault extends RuntimeException {
        private static final long serialVersionUID = 1;

        RivalFault(String rivalName, PolicyFault fault) {
            super("the policy to compare with, " + rivalName + ", is broken: " + fault.getMessage(), fault);
        }
    }

    CompareWithGate(PolicyExperiment experiment, NamedPolicy other, double alpha) {
        this.experiment = experiment;
        this.alpha = alpha;
        rule = new ChangeRule(experiment.settings(), other.name());
        ArrivalBudget unmetered = new ArrivalBudget(Long.MAX_VALUE, other.name(), unused -> {});
        rival = ofRival(other.name(), () -> new PolicyExperiment(other.policy(), experiment.job(), unmetered));
    }

    GateResult judge(RunLengths lengths) {
        long affordable = experiment.affordableRuns(lengths, 1);
        if (affordable < StoppingSchedule.LEAST_RUNS) {
            return GateResult.without(
                    Verdict.INCONCLUSIVE,
                    "the budget is too small to compare with " + rule.other() + "; " + adviceFor(lengths, 2048));
        }
        experiment.budget().status("comparing with " + rule.other());
        RunSeries own = experiment.series(lengths);
        RunSeries others = rival.series(lengths);
        PairedSample sample = new PairedSample(experiment.bounded(), lengths, 1);
        long runs = StoppingSchedule.first(affordable);
        while (true) {
            extend(sample, own, others, runs);
            double lookAlpha = alpha * StoppingSchedule.share(runs);
            Verdict verdict = rule.verdictOn(sample, lookAlpha, runs == affordable);
            double needed = verdict == Verdict.INCONCLUSIVE ? rule.runsToSettle(sample, lookAlpha) : 0;
            // A clear verdict still deserves a usable figure: within two points, or a tenth of a large difference.
            boolean vague = sample.change(lookAlpha)
                    .map(change -> change.margin() > Math.max(PRECISION, Math.abs(change.estimate()) / 10))
                    .orElse(false);
            if (runs == affordable || (verdict != Verdict.INCONCLUSIVE && !(vague && runs < STEP))) {
                return rule.result(verdict, sample, lookAlpha, "the budget ran out; " + adviceFor(lengths, needed));
            }
            runs = StoppingSchedule.next(runs, Math.max(needed / 2, 2.0 * runs), affordable);
        }
    }

    private void extend(PairedSample sample, RunSeries own, RunSeries others, long runs) {
        while (own.runs() < runs) {
            long total = Math.min(runs, own.runs() + STEP);
            List<Double> gains = own.gainsUpTo(total);
            List<Double> otherGains = ofRival(rule.other(), () -> others.gainsUpTo(total));
            sample.addAll(gains, otherGains);
        }
    }

    private String adviceFor(RunLengths lengths, double runs) {
        return experiment.budget().advice(4 * runs * experiment.arrivalsIn(lengths.duration()));
    }

    public static <T> T ofRival(String name, Supplier<T> work) {
        try {
            return work.get();
        } catch (PolicyFault fault) {
            throw new RivalFault(name, fault);
        }
    }
}
