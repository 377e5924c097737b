package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

    /**
     * Adds the findings to the result on the gain. Warnings go to the experiment.
     *
     * @param withheld stands in for a loss, if the policy was seen to get better after the compared runs
     * @param open whether more rounds are needed for a verdict on service
     */
    GateResult addTo(GateResult gain, Optional<GateResult> withheld, boolean open) {
        GateResult both;
        if (withheld.isEmpty() || comparison.losses().isEmpty()) {
            both = gain.and(result());
            both = open ? both.and(GateResult.NONE) : both;
        } else {
            both = isGate() && gain.verdict() == Verdict.PASS ? gain.and(withheld.get()) : gain;
        }
        both = measuresLeftOut().map(both::and).orElse(both);
        return both.verdict() == Verdict.PASS
                ? both
                : tickChange().map(both::withLine).orElse(both);
    }

    /** Returns a FAIL if a loss is over maxServiceLoss, and else a PASS with its scope. */
    private GateResult result() {
        if (isGate() && comparison.fails()) {
            String whole =
                    comparison.losses().stream().allMatch(loss -> loss.group().isMeasure())
                            ? "a measure's values"
                            : "a type's arrivals";
            return GateResult.without(
                    Verdict.FAIL, losses("; at most " + percent(comparison.limit()) + " of " + whole + " may be"));
        }
        if (!comparison.losses().isEmpty()) {
            String ending = isGate()
                    ? ", perhaps by more than the " + percent(comparison.limit())
                            + " allowed; the runs are too few to tell"
                    : "; set maxServiceLoss to fail such a change";
            experiment.warn(losses(ending) + tickChange().map("\n"::concat).orElse(""));
        }
        return GateResult.without(
                Verdict.PASS,
                comparison
                        .unseen()
                        .map(unseen -> "against " + other.name() + ", it " + unseen.describe())
                        .orElse(""));
    }

    /** A measure that was renamed or dropped must not switch its gate off in silence. */
    private Optional<GateResult> measuresLeftOut() {
        List<String> added = comparison.paired().addedMeasures();
        if (!added.isEmpty() && (other.isRecorded() || isGate())) {
            experiment.warn(other.name() + " has no values of " + measures(added) + ", so those were not compared");
        }
        List<String> dropped = comparison.paired().droppedMeasures();
        if (dropped.isEmpty()) {
            return Optional.empty();
        }
        String problem = "the policy does not record " + measures(dropped) + ", which " + other.name() + " has";
        String remedy = "; record the same measures"
                + (other.isRecorded() && !comparison.anyTypeLoses()
                        ? ", or if the change is meant, " + experiment.caller().recordAgain()
                        : "");
        if (isGate()) {
            return Optional.of(
                    GateResult.without(Verdict.ERROR, problem + ", so maxServiceLoss cannot be judged" + remedy));
        }
        experiment.warn(problem + remedy);
        return Optional.empty();
    }

    private static String measures(List<String> names) {
        return (names.size() == 1 ? "the measure " : "the measures ")
                + Figures.some(names, LOSSES_SHOWN, name -> "\"" + name + "\"");
    }

    private boolean isGate() {
        return experiment.settings().maxServiceLoss().isPresent();
    }

    private Optional<String> tickChange() {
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
        List<PairedGroup> groups = losses.stream().map(Change::group).distinct().toList();
        long measures = groups.stream().filter(PairedGroup::isMeasure).count();
        int hidden = losses.size() - LOSSES_SHOWN;
        return Stream.of(Figures.count(groups.size() - measures, "type"), Figures.count(measures, "measure"))
                        .filter(count -> !count.startsWith("0"))
                        .collect(Collectors.joining(" and "))
                + (proved.isEmpty() ? " may be" : groups.size() == 1 ? " is" : " are")
                + " worse off than with " + other.name()
                + ending
                + losses.stream()
                        .limit(LOSSES_SHOWN)
                        .map(loss -> "\n" + line(loss))
                        .collect(Collectors.joining())
                + (hidden > 0
                        ? "\nand " + Figures.count(hidden) + " more " + (hidden == 1 ? "loss" : "losses") + " in "
                                + experiment.caller().fullResult()
                        : "");
    }

    /** Returns, for example, "support: 0% are served where 50% were, so 50% are worse off (48% to 52%)". */
    private String line(Change change) {
        PairedGroup group = change.group();
        Interval loss = ServiceComparison.loss(change);
        double old = group.otherShare(change.inWait() ? GroupService::late : GroupService::served);
        double share = Math.max(0, Math.min(1, old + (change.inWait() ? 1 : -1) * loss.estimate()));
        double lateAfter = group.own().lateAfter();
        String figure = !change.inWait()
                ? " are served"
                : group.isMeasure()
                        ? " of the values are over " + Figures.significant(lateAfter, 3)
                        : " wait longer than "
                                + ServiceText.time(
                                        lateAfter, experiment.scenario().timeUnit());
        ServiceText text = ServiceText.ofShare(loss, comparison.limit());
        return group.own().name() + ": " + Figures.percent(share, 1) + figure + " where " + Figures.percent(old, 1)
                + (change.inWait() && !group.isMeasure() ? " did" : " were")
                + ", so " + text.estimate() + " are worse off (" + text.range() + ")";
    }

    private static String percent(double share) {
        return Figures.significant(100 * share, 6) + "%";
    }
}
