package org.stmatch.verification.internal.gate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.stmatch.internal.ArrayMath;
import org.stmatch.verification.internal.baseline.GroupService;
import org.stmatch.verification.internal.baseline.Round;
import org.stmatch.verification.internal.baseline.ServiceGroup;
import org.stmatch.verification.internal.stats.PairedSample;

/** One group of types, or one measure, under two policies in a round, as samples for {@link ChangeRule}. */
final class PairedGroup {
    /**
     * Every run of a log has the same rows, and any change in a policy moves a few of them by chance. So a change has
     * room for this many standard errors of rows that are served independently. That is a one-sided 1%.
     */
    private static final double CHANCE_ON_A_LOG = 2.33;

    private final Played played;
    private final List<Integer> streams;
    private final int figures;
    private final Side own;
    private final Side other;

    /**
     * How a round was played.
     *
     * @param parts its segments and blocks that the policy has played
     */
    record Played(Round round, int parts, boolean onLog, boolean drewNothing) {}

    /** One policy's counts, and what they are a share of in each part: the arrivals, or a measure's values. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Side(GroupService service, double[] totals) {}

    /**
     * The evidence on one figure. The share that is late has its sign turned, so that more is better.
     *
     * @param joined the segments of the long run and the blocks of short runs as one sample, if there are both
     */
    record Evidence(PairedFigure figure, Optional<PairedSample> joined) {}

    private PairedGroup(Played played, List<Integer> streams, int figures, Side own, Side other) {
        this.figures = figures;
        this.played = played;
        this.streams = streams;
        this.own = own;
        this.other = other;
    }

    static PairedGroup ofTypes(
            Played played, ServiceGroup types, double[] arrivals, GroupService own, GroupService other) {
        return new PairedGroup(
                played, types.streams(), types.waits() ? 2 : 1, new Side(own, arrivals), new Side(other, arrivals));
    }

    static PairedGroup ofMeasure(Played played, GroupService own, GroupService other) {
        return new PairedGroup(
                played,
                List.of(),
                1,
                new Side(own, slice(own.served(), 0, played.parts)),
                new Side(other, slice(other.served(), 0, played.parts)));
    }

    boolean isMeasure() {
        return streams.isEmpty();
    }

    /** Returns its name in a message. */
    String label() {
        return (isMeasure() ? "the measure " : "") + own.service.name();
    }

    List<Integer> streams() {
        return streams;
    }

    GroupService own() {
        return own.service;
    }

    GroupService other() {
        return other.service;
    }

    /** Returns whether nothing differs in the parts that the policy has played. */
    boolean isIdentical() {
        return own().served().equals(other().served().subList(0, played.parts))
                && own().late()
                        .equals(other().late().stream().limit(played.parts).toList());
    }

    int figures() {
        return figures;
    }

    /** Returns the evidence on the share served; empty for a measure, or if no one arrived. */
    Optional<Evidence> served() {
        return isMeasure() ? Optional.empty() : evidence(own, other, GroupService::served);
    }

    Optional<Evidence> notLate() {
        return own().late().isEmpty() ? Optional.empty() : evidence(other, own, GroupService::late);
    }

    /** Returns the arrivals in the stretch of the long run, or else in the short runs. A measure has none. */
    double arrivals() {
        return isMeasure() ? 0 : total(own);
    }

    /** Returns some counts of the new policy in those runs, as a share. */
    double ownShare(Function<GroupService, List<Long>> counts) {
        return share(own, counts);
    }

    double otherShare(Function<GroupService, List<Long>> counts) {
        return share(other, counts);
    }

    private double share(Side side, Function<GroupService, List<Long>> counts) {
        return Math.min(1, ArrayMath.sum(slice(counts.apply(side.service), 0, mainParts())) / total(side));
    }

    private double total(Side side) {
        return ArrayMath.sum(Arrays.copyOf(side.totals, mainParts()));
    }

    private int mainParts() {
        return played.round.hasLongRun() ? played.round.segments() : played.round.blocks();
    }

    private Optional<Evidence> evidence(Side more, Side less, Function<GroupService, List<Long>> counts) {
        if (total(more) == 0 || total(less) == 0) {
            return Optional.empty();
        }
        int segments = played.round.segments();
        Optional<PairedSample> longRun = sample(more, less, counts, 0, segments);
        Optional<PairedSample> shortRuns = sample(more, less, counts, segments, played.parts);
        Optional<PairedSample> joined =
                shortRuns.flatMap(unused -> longRun).flatMap(unused -> sample(more, less, counts, 0, played.parts));
        // The short runs were left out if nothing differed, and a thin type may have missed them all.
        return shortRuns
                .or(() -> longRun)
                .map(runs -> new Evidence(new PairedFigure(longRun, runs, runs, played.round.window()), joined));
    }

    private Optional<PairedSample> sample(
            Side more, Side less, Function<GroupService, List<Long>> counts, int from, int to) {
        double[] oneTotals = Arrays.copyOfRange(more.totals, from, to);
        double[] anotherTotals = Arrays.copyOfRange(less.totals, from, to);
        double fewer = Math.min(ArrayMath.sum(oneTotals), ArrayMath.sum(anotherTotals));
        if (fewer == 0) {
            return Optional.empty();
        }
        Round round = played.round;
        double[] one = slice(counts.apply(more.service), from, to);
        double[] another = slice(counts.apply(less.service), from, to);
        boolean isStretch = from < round.segments();
        boolean exact = played.drewNothing && ArrayMath.span(one) == 0 && ArrayMath.span(another) == 0;
        double rows = fewer / (to - from) / round.runsPerBlock();
        double chance = played.onLog
                ? CHANCE_ON_A_LOG * Math.sqrt(rows * (spread(more, counts) + spread(less, counts)) + 1) / rows
                : 0;
        double time = isStretch ? round.segment() : round.timePerBlock();
        PairedSample.Kind kind =
                isStretch ? PairedSample.Kind.SEGMENTS : exact ? PairedSample.Kind.EXACT : PairedSample.Kind.RUNS;
        return Optional.of(
                isMeasure()
                        ? PairedSample.ofShares(one, oneTotals, another, anotherTotals, chance, time, kind)
                        : PairedSample.ofCounts(one, another, oneTotals, chance, time, kind));
    }

    private double spread(Side side, Function<GroupService, List<Long>> counts) {
        return share(side, counts) * (1 - share(side, counts));
    }

    private static double[] slice(List<Long> counts, int from, int to) {
        return ArrayMath.map(counts.subList(from, to), Long::doubleValue);
    }
}
