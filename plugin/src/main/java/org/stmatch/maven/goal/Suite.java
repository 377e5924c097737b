package org.stmatch.maven.goal;

import java.util.List;
import org.stmatch.fixtures.internal.text.TypedText;
import org.stmatch.simulation.internal.scenario.Scenario;

/**
 * The fixtures of a run.
 *
 * @param chosen those to run
 * @param names of all, which share {@code alpha} even if few are run, so that a replay gives the same figures
 */
public record Suite(List<Scenario> chosen, List<String> names) {
    /** Returns this suite, unless it is empty. */
    public Suite nonEmpty() {
        if (chosen.isEmpty()) {
            throw new IllegalArgumentException("there is no fixture to use; put one in src/test/stmatch, name one in"
                    + " stmatch.fixtures, or set stmatch.standardFixtures to true");
        }
        return this;
    }

    Suite narrowedTo(List<String> only) {
        // Commas separate names, but may also be part of one.
        String whole = withoutPadding(String.join(",", only));
        List<String> wholeMatches = names.stream()
                .filter(name -> withoutPadding(name).equals(whole))
                .toList();
        List<String> kept = wholeMatches.isEmpty() ? only : wholeMatches;
        kept.forEach(name -> requireFixture("stmatch.only", name));
        return new Suite(
                chosen.stream().filter(market -> kept.contains(market.name())).toList(), names);
    }

    private static String withoutPadding(String name) {
        return name.strip().replaceAll("\\s*,\\s*", ",");
    }

    void requireFixture(String parameter, String name) {
        if (!names.contains(name)) {
            throw new IllegalArgumentException(parameter + " names \"" + name + "\", which is no fixture"
                    + TypedText.likelyMeant(name, names)
                            .map(near -> "; did you mean " + near + "?")
                            .orElse("")
                    + "\nthe fixtures are " + String.join(", ", names));
        }
    }
}
