package org.stmatch.verification.internal.overview;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stmatch.Bracket;
import org.stmatch.logs.internal.LoggedMatches;

/**
 * The bounds of one fixture.
 *
 * @param size its types and edges, in words
 * @param absences why each missing bound is missing
 * @param errors what went wrong, as opposed to what was left out
 * @param guaranteedShare the share of the online LP that Correlated Proposals is proved to earn
 * @param reduced for a market where everyone waits, the one that policies run on
 * @param logged on a log, what its own matcher achieved
 * @param pool for a market where everyone waits, the direct bounds that a pool policy is held to
 */
public record FixtureBounds(
        String fixture,
        String size,
        Map<BoundKind, Figure> figures,
        Map<BoundKind, String> absences,
        List<String> errors,
        double guaranteedShare,
        Optional<HardTypes> hardTypes,
        Optional<Reduced> reduced,
        Optional<LoggedMatches> logged,
        Optional<FixtureBounds> pool) {

    /**
     * A proved bracket, or a confidence interval.
     *
     * @param estimate present if the figure comes from simulation
     */
    public record Figure(Bracket range, Optional<Double> estimate, double seconds) {}

    /**
     * The online types on which Correlated Proposals may do no better than its guarantee.
     *
     * @param gainShare their share of the planned gain
     * @param vwhc whether they earn nearly all of it
     */
    public record HardTypes(List<String> names, double gainShare, boolean vwhc) {}

    /** How a market was reduced, in words, and the bounds of the result. */
    public record Reduced(String how, FixtureBounds bounds) {}

    public Optional<Figure> figure(BoundKind kind) {
        return Optional.ofNullable(figures.get(kind));
    }

    public List<String> allErrors() {
        return Stream.of(Stream.of(this), reduced.stream().map(Reduced::bounds), pool.stream())
                .flatMap(Function.identity())
                .flatMap(part -> part.errors.stream())
                .toList();
    }
}
