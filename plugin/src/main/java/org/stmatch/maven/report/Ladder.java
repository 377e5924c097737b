package org.stmatch.maven.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.stmatch.Bracket;

/**
 * The bounds of one fixture.
 *
 * @param size its types and edges, in words
 * @param absences why each missing rung is missing
 * @param errors what went wrong, as opposed to what was left out
 * @param guaranteedShare the share of the online LP that Correlated Proposals is proved to earn
 * @param reduced for a market where everyone waits, the one that policies run on
 */
record Ladder(
        String fixture,
        String size,
        Map<Rung, Figure> figures,
        Map<Rung, String> absences,
        List<String> errors,
        double guaranteedShare,
        Optional<HardTypes> hardTypes,
        Optional<Reduced> reduced) {

    /**
     * A proved bracket, or a confidence interval.
     *
     * @param estimate present if the figure comes from simulation
     */
    record Figure(Bracket range, Optional<Double> estimate, double seconds) {}

    /**
     * The online types on which Correlated Proposals may do no better than its guarantee.
     *
     * @param gainShare their share of the planned gain
     * @param vwhc whether they earn nearly all of it
     */
    record HardTypes(List<String> names, double gainShare, boolean vwhc) {}

    /** How a market was reduced, in words, and the ladder of the result. */
    record Reduced(String how, Ladder ladder) {}

    Optional<Figure> figure(Rung rung) {
        return Optional.ofNullable(figures.get(rung));
    }

    List<String> allErrors() {
        return Stream.concat(errors.stream(), reduced.stream().flatMap(inner -> inner.ladder().errors().stream()))
                .toList();
    }
}
