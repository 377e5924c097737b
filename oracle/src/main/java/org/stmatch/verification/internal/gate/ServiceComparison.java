package org.stmatch.verification.internal.gate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.stmatch.Interval;
import org.stmatch.internal.ArrayMath;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.baseline.GroupService;
import org.stmatch.verification.internal.gate.ChangeRule.Finding;
import org.stmatch.verification.internal.gate.ChangeRule.Ground;
import org.stmatch.verification.internal.gate.PairedGroup.Evidence;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.MeasureOutcome;
import org.stmatch.verification.internal.model.ServiceChange;
import org.stmatch.verification.internal.model.ServiceOutcome.UnseenLoss;
import org.stmatch.verification.internal.model.ServiceProfile;
import org.stmatch.verification.internal.stats.PairedSample;

/**
 * Finds the types and measures that are worse off than with a baseline or a rival. Thin types cannot be proved
 * unharmed, so only a loss that the runs show counts, and the result says how large a loss could have been missed.
 */
final class ServiceComparison {
    /** Without maxServiceLoss, a loss over this gets a warning. */
    private static final double NOTABLE_LOSS = 0.02;

    /** The long run points to a loss if it shows one at a one-sided 1%. */
    private static final double ALPHA_OF_A_HINT = 0.02;

    /** The rule's tests and the joined sample each get this share of the chance of a wrong FAIL. */
    private static final double RULE_SHARE = 0.5;

    /** The chance of a warning, or of more rounds, for a change that harms no type on any fixture. */
    private static final double FALSE_WARNINGS = 0.01;

    private static final double USUAL_SHARE_OF_ARRIVALS = 0.9;

    private final PairedService paired;
    private final double limit;
    private final boolean warmedUp;
    private final ChangeRule toFail;
    private final ChangeRule toWarn;
    private final List<Change> changes = new ArrayList<>();

    /**
     * The change in one figure of a group.
     *
     * @param gain the change, with its sign turned for the share that is late
     * @param unseen the largest loss that is not ruled out
     * @param loses whether there is enough evidence of any loss for a warning
     * @param fails whether there is evidence of a loss over the limit
     * @param variesByStart whether a loss over the limit shows in some starts, so that more of them are needed
     */
    record Change(
            PairedGroup group,
            boolean inWait,
            Interval gain,
            double unseen,
            boolean loses,
            boolean fails,
            boolean variesByStart) {}

    /**
     * Judges a round.
     *
     * @param last whether no more rounds will be played for service
     * @param warmedUp whether the short runs began to measure after the policy had settled
     */
    ServiceComparison(PairedService paired, FixtureJob job, ErrorRates rates, boolean last, boolean warmedUp) {
        this.paired = paired;
        this.warmedUp = warmedUp;
        limit = job.settings().maxServiceLoss().orElse(NOTABLE_LOSS);
        int figures = (int) ArrayMath.sum(paired.groups(), PairedGroup::figures);
        ErrorRates forWarnings =
                new ErrorRates(Math.max(rates.interval(), FALSE_WARNINGS / job.suiteSize()), rates.pass());
        toFail = new ChangeRule(limit, 0, rates.times(RULE_SHARE).amongParts(figures), last);
        toWarn = new ChangeRule(0, 0, forWarnings.times(RULE_SHARE).amongParts(figures), last);
        for (PairedGroup group : paired.groups()) {
            group.served().ifPresent(evidence -> changes.add(judge(group, false, evidence)));
            group.notLate().ifPresent(evidence -> changes.add(judge(group, true, evidence)));
        }
    }

    private Change judge(PairedGroup group, boolean inWait, Evidence evidence) {
        PairedFigure figure = evidence.figure();
        Finding finding = toFail.judge(figure, warmedUp, false);
        Optional<PairedSample> failing = showingLoss(evidence, toFail, finding);
        Optional<PairedSample> losing = failing.or(
                        () -> showingLoss(evidence, toWarn, toWarn.judge(figure, warmedUp, false)))
                .or(() -> faultyStarts(figure));
        // Without a loss, the long run speaks alone: a start that is worse is no loss in service.
        PairedSample sample = losing.orElse(finding.samples().get(0));
        double alpha = evidence.joined().equals(Optional.of(sample)) ? alphaOfJoined(toFail) : toFail.alphaOf(sample);
        Interval gain = ServiceFigures.within(sample.change(alpha).orElseThrow(), -1, 1);
        return new Change(
                group,
                inWait,
                gain,
                Math.min(1, Math.max(-gain.lower(), sample.identical() ? sample.unseen(alpha) : 0)),
                losing.isPresent(),
                failing.isPresent(),
                finding.ground() == Ground.STARTS_DIFFER
                        || (figure.startsDiffer() && figure.runs().estimate() < -limit));
    }

    /**
     * Returns a sample that shows a loss over the rule's limit. A type has far fewer nodes than a gain has matches, so
     * the long run and the short ones may also show it together, if they agree and the long run points to it by itself.
     */
    private Optional<PairedSample> showingLoss(Evidence evidence, ChangeRule rule, Finding finding) {
        PairedFigure figure = evidence.figure();
        if (finding.verdict() == Verdict.FAIL) {
            return Optional.of(finding.samples().get(0));
        }
        return evidence.joined()
                .filter(joined -> joined.under(-rule.maxLoss(), alphaOfJoined(rule)))
                .filter(joined -> figure.longRun()
                        .filter(late -> late.agreesWith(figure.runs(), ChangeRule.AGREEMENT)
                                && late.under(-rule.maxLoss(), ALPHA_OF_A_HINT)
                                && late.ending(4).estimate() < -rule.maxLoss())
                        .isPresent());
    }

    /** Returns the short runs if only some of them show a loss. A start that is merely slow would show in all alike. */
    private Optional<PairedSample> faultyStarts(PairedFigure figure) {
        PairedSample runs = figure.runs();
        return figure.longRun()
                .filter(late -> runs.noise() > late.unpairedNoise() && runs.under(0, toWarn.alphaOf(runs)))
                .map(late -> runs);
    }

    /** Doubled, since a FAIL takes one tail. */
    private static double alphaOfJoined(ChangeRule rule) {
        return 2 * rule.rates().interval();
    }

    boolean fails() {
        return changes.stream().anyMatch(Change::fails);
    }

    /** Returns whether a loss over the limit is likely, whether or not it has been shown. */
    boolean suggestsLoss() {
        return changes.stream().anyMatch(change -> isWorseOff(change) || change.variesByStart);
    }

    /** Returns whether something has changed, and a loss over the limit is not ruled out. */
    boolean leavesLossOpen() {
        return !paired.isIdentical() && changes.stream().anyMatch(change -> change.unseen > limit);
    }

    /**
     * Returns whether some type loses at all, or looks to lose more than the limit although its nodes are too few to
     * tell.
     */
    boolean anyTypeLoses() {
        return changes.stream()
                .anyMatch(change -> change.loses || change.gain.estimate() < -Math.min(limit, NOTABLE_LOSS));
    }

    /** Returns the losses that look to be over the limit: those that fail first, then the largest. */
    List<Change> losses() {
        return changes.stream()
                .filter(this::isWorseOff)
                .sorted(Comparator.comparing((Change change) -> !change.fails)
                        .thenComparingDouble(change -> change.gain.estimate()))
                .toList();
    }

    double limit() {
        return limit;
    }

    PairedService paired() {
        return paired;
    }

    Optional<UnseenLoss> unseen() {
        Map<PairedGroup, Double> byGroup =
                changes.stream().collect(Collectors.toMap(Change::group, Change::unseen, Math::max));
        List<PairedGroup> smallestFirst = paired.groups().stream()
                .sorted(Comparator.comparingDouble(group -> byGroup.getOrDefault(group, 1.0)))
                .toList();
        double left = USUAL_SHARE_OF_ARRIVALS * ArrayMath.sum(smallestFirst, PairedGroup::arrivals);
        double usual = 0;
        for (int index = 0; left > 0; index++) {
            usual = byGroup.getOrDefault(smallestFirst.get(index), 1.0);
            left -= smallestFirst.get(index).arrivals();
        }
        PairedGroup worst = smallestFirst.get(smallestFirst.size() - 1);
        return Optional.of(new UnseenLoss(
                        worst.label(),
                        byGroup.getOrDefault(worst, 1.0),
                        usual,
                        paired.groups().stream()
                                .anyMatch(group -> group.streams().size() > 1)))
                .filter(unused -> !fails());
    }

    /** Returns the changes of the types that were judged alone, by their streams. */
    Map<Integer, ServiceChange> byStream() {
        Map<Integer, ServiceChange> byStream = new HashMap<>();
        changes.stream().collect(Collectors.groupingBy(Change::group)).forEach((group, both) -> {
            List<Integer> streams = group.streams();
            if (streams.size() == 1) {
                byStream.put(
                        streams.get(0),
                        new ServiceChange(
                                both.get(0).gain,
                                both.stream().filter(Change::inWait).findFirst().map(ServiceComparison::loss),
                                new ServiceProfile(
                                        group.otherShare(GroupService::served),
                                        group.other().waits()),
                                new ServiceProfile(
                                        group.ownShare(GroupService::served),
                                        group.own().waits()),
                                both.stream().anyMatch(this::isWorseOff)));
            }
        });
        return byStream;
    }

    Map<String, MeasureOutcome.Change> byMeasure() {
        return changes.stream()
                .filter(change -> change.group.isMeasure())
                .collect(Collectors.toMap(
                        change -> change.group.own().name(),
                        change -> new MeasureOutcome.Change(
                                loss(change),
                                change.group.other().waits(),
                                change.group.own().waits(),
                                isWorseOff(change))));
    }

    static Interval loss(Change change) {
        return new Interval(0 - change.gain.estimate(), 0 - change.gain.upper(), 0 - change.gain.lower());
    }

    private boolean isWorseOff(Change change) {
        return change.fails || (change.loses && change.gain.estimate() < -limit);
    }
}
