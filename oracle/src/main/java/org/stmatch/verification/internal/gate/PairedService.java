package org.stmatch.verification.internal.gate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.baseline.GroupService;
import org.stmatch.verification.internal.baseline.Round;
import org.stmatch.verification.internal.baseline.RoundService;
import org.stmatch.verification.internal.baseline.ServiceGroup;
import org.stmatch.verification.internal.stats.PairedSample;

/** How two policies served each group of types in one round, as samples for {@link ChangeRule}. */
final class PairedService {
    /**
     * Every run of a log has the same rows, and any change in a policy moves a few of them by chance. So a change has
     * room for this many standard errors of rows that are served independently. That is a one-sided 1%.
     */
    private static final double CHANCE_ON_A_LOG = 2.33;

    private final boolean onLog;
    private final Round round;
    private final List<ServiceGroup> groups;
    private final List<double[]> arrivals;
    private final RoundService own;
    private final RoundService other;
    private final boolean drewNothing;

    PairedService(Scenario scenario, Round round, RoundPlayer player, RoundService other) {
        this.round = round;
        this.other = other;
        onLog = !scenario.arrivals().followRates();
        groups = player.service().groups();
        arrivals = IntStream.range(0, groups.size())
                .mapToObj(player.service()::arrivals)
                .toList();
        own = player.service().service();
        drewNothing = player.drewNothing();
    }

    /** Returns whether nothing differs in the parts that the policy has played. */
    boolean isIdentical() {
        return IntStream.range(0, groups.size()).allMatch(group -> {
            GroupService mine = own.groups().get(group);
            GroupService theirs = other.groups().get(group);
            return mine.served().equals(theirs.served().subList(0, mine.served().size()))
                    && mine.late().equals(theirs.late().subList(0, mine.late().size()));
        });
    }

    List<ServiceGroup> groups() {
        return groups;
    }

    RoundService own() {
        return own;
    }

    RoundService other() {
        return other;
    }

    /**
     * The evidence on one figure of a group. The share that is late has its sign turned, so that more is better.
     *
     * @param joined the segments of the long run and the blocks of short runs as one sample, if there are both
     */
    record Evidence(PairedFigure figure, Optional<PairedSample> joined) {}

    /** Returns the evidence on a group's share served; empty if none of it arrived. */
    Optional<Evidence> served(int group) {
        return evidence(
                group,
                own.groups().get(group).served(),
                other.groups().get(group).served());
    }

    Optional<Evidence> notLate(int group) {
        List<Long> mine = own.groups().get(group).late();
        return mine.isEmpty()
                ? Optional.empty()
                : evidence(group, other.groups().get(group).late(), mine);
    }

    /** Returns a group's arrivals in the stretch of the long run, or else in the short runs. */
    double arrivals(int group) {
        return ArrayMath.sum(Arrays.copyOf(arrivals.get(group), mainParts()));
    }

    /** Returns some counts of a group as a share of those arrivals. */
    double share(int group, List<Long> counts) {
        return Math.min(1, ArrayMath.sum(slice(counts, 0, mainParts())) / arrivals(group));
    }

    private int mainParts() {
        return round.hasLongRun() ? round.segments() : round.blocks();
    }

    private Optional<Evidence> evidence(int group, List<Long> more, List<Long> less) {
        if (arrivals(group) == 0) {
            return Optional.empty();
        }
        int segments = round.segments();
        Optional<PairedSample> longRun = sample(group, more, less, 0, segments);
        int parts = arrivals.get(group).length;
        Optional<PairedSample> shortRuns = sample(group, more, less, segments, parts);
        Optional<PairedSample> joined =
                shortRuns.flatMap(unused -> longRun).flatMap(unused -> sample(group, more, less, 0, parts));
        // The short runs were left out if nothing differed, and a thin type may have missed them all.
        return shortRuns
                .or(() -> longRun)
                .map(runs -> new Evidence(new PairedFigure(longRun, runs, runs, round.window()), joined));
    }

    private Optional<PairedSample> sample(int group, List<Long> more, List<Long> less, int from, int to) {
        double[] arrived = Arrays.copyOfRange(arrivals.get(group), from, to);
        if (ArrayMath.sum(arrived) == 0) {
            return Optional.empty();
        }
        double[] one = slice(more, from, to);
        double[] another = slice(less, from, to);
        boolean isStretch = from < round.segments();
        boolean exact = drewNothing && ArrayMath.span(one) == 0 && ArrayMath.span(another) == 0;
        double rows = arrived[0] / round.runsPerBlock();
        return Optional.of(PairedSample.ofCounts(
                one,
                another,
                arrived,
                onLog ? CHANCE_ON_A_LOG * Math.sqrt(rows * (spread(group, more) + spread(group, less)) + 1) / rows : 0,
                isStretch ? round.segment() : round.timePerBlock(),
                isStretch ? PairedSample.Kind.SEGMENTS : exact ? PairedSample.Kind.EXACT : PairedSample.Kind.RUNS));
    }

    private double spread(int group, List<Long> counts) {
        return share(group, counts) * (1 - share(group, counts));
    }

    private static double[] slice(List<Long> counts, int from, int to) {
        return ArrayMath.map(counts.subList(from, to), Long::doubleValue);
    }
}
