package org.stmatch.maven.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stmatch.Bracket;

/**
 * The bounds of one fixture.
 *
 * @param size its types and edges, in words
 * @param absences why each missing rung is missing
 * @param errors what went wrong, as opposed to what was left out
 */
record Ladder(String fixture, String size, Map<Rung, Figure> figures, Map<Rung, String> absences, List<String> errors) {

    /**
     * A proved bracket, or a confidence interval.
     *
     * @param estimate present if the figure comes from simulation
     */
    record Figure(Bracket range, Optional<Double> estimate, double seconds) {}

    Optional<Figure> figure(Rung rung) {
        return Optional.ofNullable(figures.get(rung));
    }
}
