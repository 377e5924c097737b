package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.baseline.GroupService;
import org.stmatch.verification.internal.baseline.Round;
import org.stmatch.verification.internal.baseline.RoundService;

/**
 * How two policies served in one round.
 *
 * @param groups those of the types, and then the measures that both have recorded
 */
record PairedService(RoundService own, RoundService other, List<PairedGroup> groups) {
    /** Fewer values of a measure than this may be missing from the other side by chance. */
    private static final int VALUES_TO_MISS = 20;

    static PairedService of(Scenario scenario, Round round, RoundPlayer player, RoundService other) {
        ServiceCounter counter = player.service();
        RoundService own = counter.service();
        PairedGroup.Played played = new PairedGroup.Played(
                round, counter.parts(), !scenario.arrivals().followRates(), player.drewNothing());
        Stream<PairedGroup> types = IntStream.range(0, counter.groups().size())
                .mapToObj(group -> PairedGroup.ofTypes(
                        played,
                        counter.groups().get(group),
                        counter.arrivals(group),
                        own.groups().get(group),
                        other.groups().get(group)));
        Stream<PairedGroup> measures = own.measures().stream()
                .flatMap(mine ->
                        other.measure(mine.name()).stream().map(theirs -> PairedGroup.ofMeasure(played, mine, theirs)));
        return new PairedService(own, other, Stream.concat(types, measures).toList());
    }

    /** Returns whether nothing differs in the parts that the policy has played. */
    boolean isIdentical() {
        return groups.stream().allMatch(PairedGroup::isIdentical)
                && droppedMeasures().isEmpty();
    }

    /** Returns the measures that only the old policy records. */
    List<String> droppedMeasures() {
        return onlyIn(other, own);
    }

    List<String> addedMeasures() {
        return onlyIn(own, other);
    }

    private static List<String> onlyIn(RoundService side, RoundService opposite) {
        return side.measures().stream()
                .filter(measure -> ArrayMath.sum(measure.served(), Long::doubleValue) >= VALUES_TO_MISS)
                .map(GroupService::name)
                .filter(name -> opposite.measure(name).isEmpty())
                .toList();
    }
}
