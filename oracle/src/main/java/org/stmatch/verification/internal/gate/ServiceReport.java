package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.baseline.GroupService;
import org.stmatch.verification.internal.gate.ServiceComparison.Change;
import org.stmatch.verification.internal.model.ServiceText;

/** Puts a comparison's findings on service into words. */
record ServiceReport(PolicyExperiment experiment, OtherSide other, ServiceComparison comparison) {
    private static final int LOSSES_SHOWN = 5;

    /** A timer that differs by less than this share is not named as a cause. */
    private static final double NOTABLE_TICK_CHANGE = 0.02;

    /** Returns a FAIL if a loss is over maxServiceLoss, and else a PASS with its scope. Warnings go to the experiment. */
    GateResult result() {
        Optional<Double> limit = experiment.settings().maxServiceLoss();
        if (limit.isPresent() && comparison.fails()) {
            return GateResult.without(
                    Verdict.FAIL, losses("; at most " + percent(limit.get()) + " of a type's arrivals may be"));
        }
        if (!comparison.losses().isEmpty()) {
            String ending = limit.map(most ->
                            ", perhaps by more than the " + percent(most) + " allowed; the runs are too few to tell")
                    .orElse("; set maxServiceLoss to fail such a change");
            experiment.warn(losses(ending) + tickChange().map("\n"::concat).orElse(""));
        }
        return GateResult.without(
                Verdict.PASS,
                comparison
                        .unseen()
                        .map(unseen -> "against " + other.name() + ", it " + unseen.describe())
                        .orElse(""));
    }

    Optional<String> tickChange() {
        double before = comparison.paired().other().tick();
        double now = comparison.paired().own().tick();
        if (before == 0 && now == 0) {
            return Optional.empty();
        }
        return Optional.of("the tick has changed "
                        + (other.isRecorded() ? "since the baseline" : "from that of " + other.name()) + ": it was "
                        + tick(before)
                        + ", and is " + tick(now))
                .filter(text -> Math.abs(now - before) > NOTABLE_TICK_CHANGE * before);
    }

    private String tick(double period) {
        return period == 0
                ? "none"
                : ServiceText.time(period, experiment.scenario().timeUnit());
    }

    private String losses(String ending) {
        // Where a loss is proved, the lines on those that are only likely would just be noise.
        List<Change> proved = comparison.losses().stream()
                .filter(loss -> loss.gain().upper() < 0)
                .toList();
        List<Change> losses = proved.isEmpty() ? comparison.losses() : proved;
        long types = losses.stream().map(Change::group).distinct().count();
        int hidden = losses.size() - LOSSES_SHOWN;
        return Figures.count(types, "type") + (proved.isEmpty() ? " may be" : types == 1 ? " is" : " are")
                + " worse off than with " + other.name()
                + ending
                + losses.stream()
                        .limit(LOSSES_SHOWN)
                        .map(loss -> "\n" + line(loss))
                        .collect(Collectors.joining())
                + (hidden > 0
                        ? "\nand " + Figures.count(hidden) + " more " + (hidden == 1 ? "loss" : "losses")
                                + " in report.json"
                        : "");
    }

    /** Returns, for example, "support: 0% are served where 50% were, so 50% are worse off (48% to 52%)". */
    private String line(Change change) {
        PairedService paired = comparison.paired();
        GroupService now = paired.own().groups().get(change.group());
        GroupService before = paired.other().groups().get(change.group());
        Interval loss = ServiceComparison.loss(change);
        double old = paired.share(change.group(), change.inWait() ? before.late() : before.served());
        double share = Math.max(0, Math.min(1, old + (change.inWait() ? 1 : -1) * loss.estimate()));
        ServiceText text = ServiceText.ofShare(loss, comparison.limit());
        return now.name() + ": " + Figures.percent(share, 1)
                + (change.inWait()
                        ? " wait longer than "
                                + ServiceText.time(
                                        now.lateAfter(), experiment.scenario().timeUnit()) + " where "
                                + Figures.percent(old, 1) + " did"
                        : " are served where " + Figures.percent(old, 1) + " were")
                + ", so " + text.estimate() + " are worse off (" + text.range() + ")";
    }

    private static String percent(double share) {
        return Figures.significant(100 * share, 6) + "%";
    }
}
