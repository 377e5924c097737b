package org.stmatch.maven.goal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.targets.TargetChoice;
import org.stmatch.verification.internal.targets.TargetSpec;
import org.stmatch.verification.internal.targets.TypeTarget;

/**
 * The POM's targets. One that matches nothing is an error, unless the command line has taken away what it may be for.
 *
 * @param ownReplaced whether the command line names other fixtures than the POM's
 * @param suitesReplaced the same for the built-in suites
 * @param someSuites whether this run may lack a built-in suite that a whole run of {@code verify} has
 */
public record TargetList(List<TargetSpec> specs, boolean ownReplaced, boolean suitesReplaced, boolean someSuites) {
    public static final TargetList NONE = new TargetList(List.of(), false, false, false);

    /** Returns the list for the goal that knows no policy, and so not which suites are used. */
    public TargetList forBounds() {
        return new TargetList(specs, ownReplaced, suitesReplaced, true);
    }

    /** Returns each fixture's targets by its name, and gives a notice for each target that is left out. */
    public Map<String, List<TypeTarget>> resolve(
            FixtureChoice fixtures, List<Scenario> own, Collection<PolicyKind> kinds, Consumer<String> notices) {
        if (specs.isEmpty()) {
            return Map.of();
        }
        TargetChoice choice = new TargetChoice(own, fixtures.standardFor(kinds));
        List<TargetSpec> kept = new ArrayList<>();
        for (TargetSpec spec : specs) {
            if (isForOtherFixtures(spec, choice, fixtures)) {
                notices.accept(spec.title() + " was not checked, since this run has no fixture that it applies to");
            } else {
                kept.add(spec);
            }
        }
        return choice.resolve(kept);
    }

    private boolean isForOtherFixtures(TargetSpec spec, TargetChoice choice, FixtureChoice fixtures) {
        if (spec.fixture().isEmpty()) {
            return ownReplaced && !choice.matches(spec);
        }
        FixtureChoice builtIn = new FixtureChoice(List.of(), true, fixtures.suites(), List.of());
        return choice.fixturesOf(spec).isEmpty()
                && (ownReplaced
                        || suitesReplaced
                        || (someSuites
                                && builtIn.standardFor(List.of(PolicyKind.BOTH)).stream()
                                        .anyMatch(scenario -> scenario.name()
                                                .equals(spec.fixture().get()))));
    }
}
