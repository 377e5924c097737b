package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.stmatch.Interval;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.baseline.Round;
import org.stmatch.verification.internal.gate.ChangeRule.Finding;
import org.stmatch.verification.internal.gate.ChangeRule.Ground;
import org.stmatch.verification.internal.gate.Stages.Stage;
import org.stmatch.verification.internal.model.IntervalText;
import org.stmatch.verification.internal.stats.PairedSample;

/**
 * Puts the finding of a comparison into words, with its scope and remedies.
 *
 * @param starts the number of short runs that the finding rests on
 */
record ChangeReport(
        PolicyExperiment experiment,
        OtherSide other,
        PairedRounds played,
        ChangeRule rule,
        Finding finding,
        double starts) {
    private static final int LOSERS_SHOWN = 3;

    Verdict verdict() {
        return finding.verdict();
    }

    boolean isExact() {
        return finding.samples().get(0).kind() == PairedSample.Kind.EXACT;
    }

    double unseenStarts() {
        return isExact() ? 0 : rule.unseenShare(starts);
    }

    double timesToSettle() {
        return rule.timesToSettle(finding);
    }

    /**
     * Returns the result, with a remedy if it is open and there are no more rounds. Warnings go to the experiment.
     *
     * @param anyTypeLoses whether a new baseline would hide a loss in service, so that none may be advised
     */
    GateResult result(List<Stage> stages, boolean noMoreRounds, boolean anyTypeLoses) {
        boolean mayRecord = other.isRecorded() && !anyTypeLoses;
        Optional<Interval> change = rule.change(finding);
        String headline = headline(change);
        GateResult result = new GateResult(
                verdict(),
                cause().map(why -> verdict() == Verdict.FAIL ? headline + "\n" + why : why + "\n" + headline)
                        .orElse(headline),
                change,
                horizon());
        if (verdict() == Verdict.INCONCLUSIVE) {
            return noMoreRounds ? result.withLine(remedy(mayRecord)) : result;
        }
        return withheld(finding, stages)
                .orElseGet(() -> verdict() == Verdict.PASS ? passing(result, mayRecord) : failing(result, mayRecord));
    }

    /** Returns what stands in for a loss in service, if the policy was seen to get better after the compared runs. */
    Optional<GateResult> unlessItRecovers(List<Stage> stages) {
        return withheld(new Finding(Verdict.FAIL, finding.ground(), finding.samples()), stages);
    }

    private Optional<GateResult> withheld(Finding doubted, List<Stage> stages) {
        if (!new ChangeDoubts(experiment, played, rule, doubted, horizon()).raisedBy(stages)) {
            return Optional.empty();
        }
        double age = ArrayMath.max(
                ArrayMath.map(stages, stage -> Math.max(stage.lengths().warmUp(), stage.changedAt())));
        return Optional.of(new GateResult(
                Verdict.INCONCLUSIVE,
                "the policy now needs longer runs than were compared, so " + other.name() + " cannot judge it; "
                        + (other.isRecorded()
                                ? experiment.caller().compareInstead() + ", or "
                                        + experiment.caller().recordAgain()
                                        + " with the policy as it was and horizon="
                                        + Figures.significant(1.1 * age, 2)
                                : "raise maxArrivals and timeout"),
                Optional.empty(),
                horizon()));
    }

    private String headline(Optional<Interval> change) {
        String figure = change.map(
                        interval -> GateMessages.difference(interval, other.name(), experiment.settings(), verdict()))
                .orElse("cannot be stated as a share of " + other.name() + ", which earns next to nothing here");
        if (!played.identical()
                && change.filter(interval -> interval.margin() == 0 && interval.estimate() == 0)
                        .isPresent()) {
            figure = "earns the same as " + other.name() + " where that was measured, but not earlier in a run";
            experiment.warn("the policy " + figure + "; a loss that passes by itself fails no gate");
        }
        return figure;
    }

    private GateResult passing(GateResult result, boolean mayRecord) {
        if (played.identical() && rule.isTooSmall(finding.samples().get(0)) && rule.slack() > 0) {
            experiment.warn("the runs show no change from " + other.name() + ", but are too few to rule out one that"
                    + " acts on rare, rich arrivals" + (other.isRecorded() ? "; a larger baselineArrivals would" : ""));
        }
        if (other.isRecorded()
                && result.figure().filter(change -> change.lower() > 0).isPresent()) {
            experiment.warn("the policy earns significantly more than the baseline"
                    + (mayRecord
                            ? "; to keep that gain, " + experiment.caller().recordAgain()
                            : ", but some types look to be served worse"));
        }
        if (finding.ground() == Ground.SHORT_RUNS && played.longRun().isPresent()) {
            experiment.warn("the change from " + other.name() + " varies from start to start, so only the short runs"
                    + " could judge it; if the policy may change later in a run, set horizon");
        }
        return isExact()
                ? result
                : result.withLine("against " + other.name() + ", it " + IntervalText.unseenStarts(unseenStarts())
                        + experiment
                                .scenario()
                                .arrivals()
                                .choose(
                                        () -> ", or a loss that begins after a time of "
                                                + Figures.significant(horizon(), 3),
                                        log -> ""));
    }

    private GateResult failing(GateResult result, boolean mayRecord) {
        GateResult explained = result;
        if (finding.ground() == Ground.LONG_RUN && played.latestRuns().estimate() > -rule.slack()) {
            explained = explained.withLine("the loss comes later in a run: " + bothFigures());
        }
        String losers = played.gainChanges().entrySet().stream()
                .filter(change -> change.getValue() < 0)
                .sorted(Map.Entry.comparingByValue())
                .limit(LOSERS_SHOWN)
                .map(change -> "\"" + change.getKey() + "\" " + Figures.significant(change.getValue(), 3))
                .collect(Collectors.joining(", "));
        // The types are measured in the long run, which may have had a sound start.
        if (!losers.isEmpty() && !played.startsDiffer()) {
            String types = experiment.scenario().matching().choose(() -> "online types", pool -> "types");
            explained = explained.withLine(types + " that lost most: " + losers);
        }
        return mayRecord
                ? explained.withLine(
                        "if the loss is meant, " + experiment.caller().recordAgain())
                : explained;
    }

    private Optional<String> cause() {
        return switch (finding.ground()) {
            case STARTS_WORSE ->
                Optional.of("the policy does worse at the start of a run than later: " + bothFigures());
            case STARTS_DIFFER ->
                Optional.of("the long run shows a loss, but the change varies from start to start: " + bothFigures());
            default ->
                Optional.of("the change varies from start to start")
                        .filter(text -> verdict() != Verdict.PASS && played.startsDiffer());
        };
    }

    private String bothFigures() {
        return percent(played.latestRuns()) + " in the short runs, and "
                + percent(finding.samples().get(0)) + " in the long one";
    }

    private static String percent(PairedSample sample) {
        double change = sample.estimate();
        return Double.isFinite(change) ? (change > 0 ? "+" : "") + Figures.percent(change, 1) : "nothing to compare";
    }

    private String remedy(boolean mayRecord) {
        if (!other.isRecorded()) {
            return "no longer comparison can be played; widen tolerance or move maxRegression";
        }

        if (finding.ground() == Ground.STARTS_WORSE) {
            return experiment.caller().compareInstead()
                    + (mayRecord
                            ? "; if the slower start is meant, "
                                    + experiment.caller().recordAgain()
                            : "");
        }
        // Three times the arrivals bring only twice the starts.
        double times = Math.max(2, 2 * timesToSettle());
        double arrivals = new RoundDesign(experiment).arrivals(played.rounds())
                * (played.startsDiffer()
                        ? StrictMath.pow(times, StrictMath.log(Round.GROWTH) / StrictMath.log(2))
                        : times);
        return "the recorded runs are too few to tell; " + experiment.caller().compareInstead()
                + (arrivals < 1e15
                        ? ", or " + experiment.caller().recordAgain()
                                + " with the policy as it was and baselineArrivals=" + Figures.roundedUp(arrivals)
                        : "");
    }

    /** Returns the age from which the verdict's runs were measured. On a log, they are all of it. */
    private double horizon() {
        Round round = played.last();
        return experiment
                .scenario()
                .arrivals()
                .fixedLength()
                .orElse(finding.ground() == Ground.SHORT_RUNS ? round.warmUp() : round.stretchStart());
    }
}
