package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.baseline.Round;
import org.stmatch.verification.internal.gate.ChangeRule.Finding;
import org.stmatch.verification.internal.gate.ChangeRule.Ground;
import org.stmatch.verification.internal.gate.Stages.Stage;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.stats.PairedSample;

/**
 * The paired test against a baseline or a rival. It plays rounds until {@link ChangeRule} gives a verdict on ages at
 * which the policy has settled. After every round it holds a result that can be reported.
 */
final class ChangeGate {
    /** The rounds that every verdict needs leave the rest of the budget to the ratio. */
    private static final double LEAST_ROUNDS_BUDGET_SHARE = 0.6;

    private static final double FIRST_LOOK_SHARE = 0.5;

    private static final String NO_SERVICE = "the baseline is from an earlier version and holds nothing on service";

    private final PolicyExperiment experiment;
    private final OtherSide other;
    private final ErrorRates rates;
    private final RoundDesign design;
    private final PairedRounds played;
    private final Optional<String> obstacle;
    private RunLengths settled = new RunLengths(0, 0, 0, 0);
    private double changedAt;
    private int leastRounds;
    private Optional<ChangeReport> report = Optional.empty();
    private Optional<ServiceComparison> service = Optional.empty();
    private boolean passedBefore;
    private boolean lengthened;

    /** Short runs with less warm-up than this were seen to differ from the policy's later behaviour. */
    private double neededWarmUp;

    ChangeGate(PolicyExperiment experiment, OtherSide other, ErrorRates rates) {
        this.experiment = experiment;
        this.other = other;
        this.rates = rates;
        design = new RoundDesign(experiment);
        played = new PairedRounds(experiment, other);
        obstacle = other.obstacle()
                .or(() -> Optional.of(NO_SERVICE + ", so maxServiceLoss cannot be judged; " + recordForService())
                        .filter(text -> gatesService() && !other.holdsService()));
    }

    /** Plays the rounds that every verdict needs, for a policy that settles in runs of these lengths. */
    void start(RunLengths lengths) {
        if (obstacle.isEmpty()) {
            settled = other.suiting(lengths);
            List<Round> least = roundsUntil(rounds -> rounds.size() == other.leastRounds());
            double budget = LEAST_ROUNDS_BUDGET_SHARE * experiment.budget().left();
            leastRounds = least.size();
            while (leastRounds > 1 && design.arrivals(least.subList(0, leastRounds)) > budget) {
                leastRounds--;
            }
            playWhile(() -> played.rounds().size() < leastRounds);
        }
    }

    /**
     * Plays until there is a verdict on the settled policy, or there are no more rounds.
     *
     * @param lengths of the runs that the gate on the ratio needed
     * @param age the latest at which its probe saw the policy change
     */
    void decide(RunLengths lengths, double age) {
        if (report.isPresent()) {
            changedAt = age;
            if (lengths.warmUp() > settled.warmUp()) {
                neededWarmUp = Math.max(neededWarmUp, lengths.warmUp());
            }
            settled = other.suiting(lengths);
            judge();
            playWhile(this::needsMore);
        }
    }

    /** Adds rounds, which look later in a run and at more starts, as far as the clock and the budget allow. */
    void refine() {
        while (report.isPresent()
                && !needsMore()
                && experiment.settings().precision().orElse(0.0) < 1
                && !report.get().isExact()
                && !design.isAmple(played.rounds())
                && affordableRound().isPresent()) {
            Round next = affordableRound().get();
            double all = workUntil(design::isAmple).seconds();
            if (!experiment.budget().clock().allowsRefining(work(next).seconds(), all)) {
                return;
            }
            play(next);
            playWhile(this::needsMore);
        }
    }

    /** Returns the verdict with its reasons, in the light of what the ratio's probe has seen. */
    GateResult result(List<Stage> stages, boolean timedOut) {
        if (obstacle.isPresent()) {
            return GateResult.without(Verdict.ERROR, obstacle.get());
        }
        if (!other.holdsService()) {
            experiment.warn(NO_SERVICE + "; to see who is worse off, " + recordForService());
        }
        GateResult result = report.map(latest -> withService(latest, stages)).orElse(GateResult.NONE);
        if (timedOut || !isOpen() || nextRound().isEmpty()) {
            return result;
        }
        ArrivalBudget budget = experiment.budget();
        // Nothing less than all of a recording is sure to be enough.
        Work left = other.isRecorded() ? workUntil(rounds -> false) : workLeft();
        return result.withLine(
                (other.isRecorded() ? "the budget does not cover the recorded runs; " : "the budget ran out; ")
                        + budget.advice(CheckSummary.HEADROOM * (budget.spent() + left.arrivals())));
    }

    private GateResult withService(ChangeReport latest, List<Stage> stages) {
        boolean anyTypeLoses = service.filter(ServiceComparison::anyTypeLoses).isPresent();
        GateResult gain = latest.result(stages, nextRound().isEmpty(), anyTypeLoses);
        if (service.isEmpty()) {
            return isOpenOnService() ? gain.and(GateResult.NONE) : gain;
        }
        return new ServiceReport(experiment, other, service.get())
                .addTo(gain, latest.unlessItRecovers(stages), isOpenOnService());
    }

    /** Returns whether more rounds are needed for a verdict. */
    boolean isOpen() {
        return obstacle.isEmpty()
                && (report.isEmpty() || report.get().verdict() == Verdict.INCONCLUSIVE || isOpenOnService());
    }

    /**
     * A recording's rounds are cheap, so all are played that could show a loss, and the clock has no say in the
     * verdict. A rival's are played only for a likely loss. Either ends where the scope is ample: a loss may lie on the
     * limit.
     */
    private boolean isOpenOnService() {
        return gatesService()
                && !isFailing()
                && nextRound().isPresent()
                && service.map(latest -> !design.isAmple(played.rounds())
                                && (latest.suggestsLoss() || (other.isRecorded() && latest.leavesLossOpen())))
                        .orElse(true);
    }

    private String recordForService() {
        return experiment.caller().recordAgain() + " with the policy as it was";
    }

    private boolean gatesService() {
        return experiment.settings().maxServiceLoss().isPresent();
    }

    /** Returns roughly the work that is still needed for a verdict. */
    Work workLeft() {
        if (!isOpen() || leastRounds == 0) {
            return Work.NONE;
        }
        int done = played.rounds().size();
        double times = done < leastRounds || report.orElseThrow().verdict() != Verdict.INCONCLUSIVE
                ? 1
                : report.orElseThrow().timesToSettle();
        double more = Math.ceil(StrictMath.log(Math.min(times, 1e9)) / StrictMath.log(Round.GROWTH));
        return workUntil(rounds -> rounds.size() >= Math.max(leastRounds, done + Math.max(1, more)));
    }

    double unseenStarts() {
        return report.map(ChangeReport::unseenStarts).orElse(0.0);
    }

    boolean isFailing() {
        return report.filter(latest -> latest.verdict() == Verdict.FAIL).isPresent()
                || (gatesService() && service.filter(ServiceComparison::fails).isPresent());
    }

    Optional<ServiceComparison> service() {
        return service;
    }

    boolean timerHasStopped() {
        return played.timerHasStopped();
    }

    boolean lacksLongRun() {
        return other.lacksLongRun();
    }

    Map<String, Double> gainChanges() {
        return played.gainChanges();
    }

    private boolean needsMore() {
        Round last = played.last();
        return isOpen() || (last.hasLongRun() && last.stretchStart() < Math.max(settled.warmUp(), changedAt));
    }

    private void playWhile(BooleanSupplier wanted) {
        while (wanted.getAsBoolean() && affordableRound().isPresent()) {
            play(affordableRound().get());
        }
    }

    private void play(Round round) {
        experiment.budget().status("comparing with " + other.name());
        ChangeRule rule = rule(FIRST_LOOK_SHARE, false);
        // A start that only serves others, or in another order, earns the same in its warm-up.
        boolean maySkipRuns = round.index() == leastRounds - 1 && !gatesService();
        experiment.budget().step(() -> played.play(round, stretch -> maySkipRuns && !rule.isTooSmall(stretch)));
        judge();
    }

    private void judge() {
        int look = played.rounds().size() - leastRounds;
        // The later looks have 1/2, 1/6, 1/12 and so on of what the first leaves.
        double first = nextRound().isEmpty() ? 1 : FIRST_LOOK_SHARE;
        double share = look > 0 ? (1 - FIRST_LOOK_SHARE) / (look * (look + 1)) : first;
        ChangeRule rule = rule(share, affordableRound().isEmpty());
        Finding finding = played.identical() ? unchanged(rule) : changed(rule);
        if (look < 0 && !rule.last()) {
            finding = new Finding(Verdict.INCONCLUSIVE, Ground.BOTH, finding.samples());
        } else if (finding.ground().needsLongerRuns() && !lengthened) {
            lengthened = true;
            neededWarmUp = Math.max(neededWarmUp, played.last().stretchStart());
        }
        passedBefore = finding.verdict() == Verdict.PASS;
        report = Optional.of(new ChangeReport(experiment, other, played, rule, finding, played.starts(neededWarmUp)));
        service = played.service()
                .map(paired -> new ServiceComparison(
                        paired,
                        experiment.job(),
                        rule.rates(),
                        rule.last() || design.isAmple(played.rounds()),
                        isWarmedUp()));
    }

    private ChangeRule rule(double share, boolean last) {
        GateSettings settings = experiment.settings();
        return new ChangeRule(settings.maxRegression(), settings.tolerance(), rates.times(share), last);
    }

    private boolean isWarmedUp() {
        return played.last().warmUp() >= settled.warmUp();
    }

    private Finding changed(ChangeRule rule) {
        return rule.judge(played.gain(neededWarmUp), isWarmedUp(), passedBefore);
    }

    /** Unchanged code must pass at any limit. While more is cheap or recorded, rich arrivals get their time to show. */
    private Finding unchanged(ChangeRule rule) {
        PairedSample sample = played.longRun().orElseGet(() -> played.runs(0));
        boolean passes = rule.last() || design.isAmple(played.rounds()) || !rule.isTooSmall(sample);
        return new Finding(
                passes ? Verdict.PASS : Verdict.INCONCLUSIVE,
                played.longRun().isPresent() ? Ground.BOTH : Ground.SHORT_RUNS,
                List.of(sample));
    }

    private Optional<Round> nextRound() {
        return leastRounds == 0 ? Optional.empty() : roundAfter(played.rounds());
    }

    private Optional<Round> roundAfter(List<Round> rounds) {
        return other.roundAfter(rounds, settled.covering(neededWarmUp), played.startsDiffer());
    }

    private Optional<Round> affordableRound() {
        return nextRound()
                .filter(round -> work(round).arrivals() <= experiment.budget().left());
    }

    /** Returns the rounds played and those that would follow, until there are enough or no more. */
    private List<Round> roundsUntil(Predicate<List<Round>> enough) {
        List<Round> rounds = new ArrayList<>(played.rounds());
        while (!enough.test(rounds) && roundAfter(rounds).isPresent()) {
            rounds.add(roundAfter(rounds).get());
        }
        return rounds;
    }

    private Work workUntil(Predicate<List<Round>> enough) {
        return roundsUntil(enough).stream()
                .skip(played.rounds().size())
                .map(this::work)
                .reduce(Work.NONE, Work::plus);
    }

    private Work work(Round round) {
        return design.work(round, experiment.meter().secondsPerArrival() + other.secondsPerArrival());
    }
}
