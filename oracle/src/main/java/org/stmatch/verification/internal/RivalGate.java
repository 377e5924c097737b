package org.stmatch.verification.internal;

import java.util.List;
import java.util.function.Supplier;
import org.stmatch.simulation.internal.PolicyFault;
import org.stmatch.simulation.internal.RunLayout;
import org.stmatch.simulation.internal.RunSeries;
import org.stmatch.verification.Verdict;

/** The sequential paired test against another policy. */
final class RivalGate {
    private static final double PRECISION = 0.02;
    private static final int STEP = 4096;

    private final Trial trial;
    private final Trial rival;
    private final ChangeRule rule;
    private final double alpha;

    /** A fault of the policy compared with, which says nothing about the one under test. */
    static final class RivalFault extends RuntimeException {
        private static final long serialVersionUID = 1;

        RivalFault(String rivalName, PolicyFault fault) {
            super("the policy to compare with, " + rivalName + ", is broken: " + fault.getMessage(), fault);
        }
    }

    RivalGate(Trial trial, NamedPolicy other, double alpha) {
        this.trial = trial;
        this.alpha = alpha;
        rule = new ChangeRule(trial.settings(), other.name());
        Budget unmetered = new Budget(Long.MAX_VALUE, other.name(), unused -> {});
        rival = ofRival(other.name(), () -> new Trial(other.policy(), trial.target(), trial.settings(), unmetered));
    }

    Judgement judge(RunLayout layout) {
        long affordable = trial.affordableRuns(layout, 1);
        if (affordable < Looks.LEAST_RUNS) {
            return Judgement.without(
                    Verdict.INCONCLUSIVE,
                    "the budget is too small to compare with " + rule.other() + "; " + adviceFor(layout, 2048));
        }
        trial.budget().status("comparing with " + rule.other());
        RunSeries own = trial.series(layout);
        RunSeries others = rival.series(layout);
        PairedSample sample = new PairedSample(trial.target(), layout, 1);
        long runs = Looks.first(affordable);
        while (true) {
            extend(sample, own, others, runs);
            double lookAlpha = alpha * Looks.share(runs);
            Verdict verdict = rule.verdictOn(sample, lookAlpha, runs == affordable);
            double needed = verdict == Verdict.INCONCLUSIVE ? rule.runsToSettle(sample, lookAlpha) : 0;
            // A clear verdict still deserves a usable figure: within two points, or a tenth of a large difference.
            boolean vague = sample.change(lookAlpha)
                    .map(change -> change.margin() > Math.max(PRECISION, Math.abs(change.estimate()) / 10))
                    .orElse(false);
            if (runs == affordable || (verdict != Verdict.INCONCLUSIVE && !(vague && runs < STEP))) {
                return rule.judgement(verdict, sample, lookAlpha, "the budget ran out; " + adviceFor(layout, needed));
            }
            runs = Looks.next(runs, Math.max(needed / 2, 2.0 * runs), affordable);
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

    private String adviceFor(RunLayout layout, double runs) {
        return trial.budget().advice(4 * runs * trial.arrivalsIn(layout.duration()));
    }

    static <T> T ofRival(String name, Supplier<T> work) {
        try {
            return work.get();
        } catch (PolicyFault fault) {
            throw new RivalFault(name, fault);
        }
    }
}
