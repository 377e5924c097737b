package org.stmatch.verification.internal.targets;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.Figures;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.simulation.internal.scenario.StreamName;

/**
 * Finds the fixtures and types that targets apply to.
 *
 * @param own the user's fixtures
 * @param builtIn the others, which get only the targets that name them
 */
public record TargetChoice(List<Scenario> own, List<Scenario> builtIn) {
    /** Each is a gate, which keeps a figure of every segment of the probe. */
    private static final int MOST_TARGETS = 500;

    private static final int NAMES_SHOWN = 12;

    /**
     * Returns each fixture's targets by its name, or throws {@link IllegalArgumentException} if one matches nothing.
     */
    public Map<String, List<TypeTarget>> resolve(List<TargetSpec> specs) {
        Map<String, List<TypeTarget>> byFixture = new LinkedHashMap<>();
        for (TargetSpec spec : specs.stream().distinct().toList()) {
            if (!matches(spec)) {
                throw new IllegalArgumentException(spec.title() + " matches nothing: " + whyUnmatched(spec));
            }
            for (Scenario scenario : fixturesOf(spec)) {
                List<TypeTarget> targets = byFixture.computeIfAbsent(scenario.name(), name -> new ArrayList<>());
                targets.addAll(on(spec, scenario));
                if (targets.size() > MOST_TARGETS) {
                    throw new IllegalArgumentException(spec.title() + " gives " + scenario.name() + " "
                            + Figures.count(targets.size(), "target") + ", and the limit is " + MOST_TARGETS
                            + "; name the types that matter, or leave the type out to judge all nodes together");
                }
            }
        }
        return byFixture;
    }

    public boolean matches(TargetSpec spec) {
        return fixturesOf(spec).stream()
                .anyMatch(scenario -> !on(spec, scenario).isEmpty());
    }

    /** Returns the fixtures in which a target looks for its types. */
    public List<Scenario> fixturesOf(TargetSpec spec) {
        return spec.fixture()
                .map(name ->
                        all().filter(scenario -> scenario.name().equals(name)).toList())
                .orElse(own);
    }

    private static List<TypeTarget> on(TargetSpec spec, Scenario scenario) {

        List<StreamName> names = scenario.streamNames();
        double[] rates = scenario.streamRates();
        List<Integer> streams = IntStream.range(0, names.size())
                .filter(stream -> isNamed(spec, names.get(stream)))
                .filter(stream -> rates[stream] > 0 && (scenario.waits(stream) || !spec.isOnWait()))
                .boxed()
                .toList();
        if (spec.type().isEmpty()) {
            return streams.isEmpty() ? List.of() : List.of(new TypeTarget(spec, Optional.empty(), streams));
        }
        if (streams.size() > 1 && !spec.type().get().equals(TargetSpec.EACH_TYPE)) {
            throw new IllegalArgumentException(spec.title() + " is ambiguous: both sides of " + scenario.name()
                    + " have that type; set its side to "
                    + names.get(streams.get(0)).side() + " or "
                    + names.get(streams.get(1)).side());
        }
        return streams.stream()
                .map(stream -> new TypeTarget(spec, Optional.of(names.get(stream)), List.of(stream)))
                .toList();
    }

    private static boolean isNamed(TargetSpec spec, StreamName name) {
        return spec.side().map(name.side()::equals).orElse(true)
                && spec.type()
                        .map(type -> type.equals(TargetSpec.EACH_TYPE) || type.equals(name.type()))
                        .orElse(true);
    }

    private String whyUnmatched(TargetSpec spec) {
        if (fixturesOf(spec).isEmpty()) {
            return (spec.fixture().isPresent()
                            ? "this run has no such fixture; turn its suite on if it is built in, or name one of "
                            : "a target without a fixture is for your own fixtures, and there is none; add one, or name"
                                    + " one of ")
                    + Figures.some(all().map(Scenario::name).toList(), 2 * NAMES_SHOWN, name -> name);
        }
        List<StreamName> names = fixturesOf(spec).stream()
                .flatMap(scenario -> scenario.streamNames().stream())
                .toList();
        List<StreamName> named =
                names.stream().filter(name -> isNamed(spec, name)).toList();
        if (named.isEmpty()) {
            return "the types are "
                    + Figures.some(
                            names.stream()
                                    .map(name -> "\"" + name.type() + "\""
                                            + (spec.side().isEmpty()
                                                    ? ""
                                                    : " (" + (name.side().isEmpty() ? "no side" : name.side()) + ")"))
                                    .distinct()
                                    .toList(),
                            NAMES_SHOWN,
                            name -> name)
                    + "; correct its type" + (spec.side().isEmpty() ? "" : " or side");
        }
        return spec.isOnWait() && named.stream().allMatch(name -> name.side().equals("online"))
                ? "online nodes are matched at once or lost, and never wait; put the target on served"
                : "no such node ever arrives; remove the target";
    }

    private Stream<Scenario> all() {
        return Stream.concat(own.stream(), builtIn.stream());
    }
}
