package org.stmatch.maven.goal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.fixtures.internal.market.FixtureFiles;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.bound.PolicyKind;

/**
 * The fixtures that the parameters ask for.
 *
 * @param paths the user's files and folders
 * @param standard whether built-in suites follow them
 * @param suites which those are; none for each kind of policy's own
 * @param only the names of those to run, or none for all
 */
public record FixtureChoice(List<Path> paths, boolean standard, List<String> suites, List<String> only) {
    /** Reads the user's files. */
    public List<Scenario> readOwn() {
        return FixtureFiles.readAll(paths).stream()
                .map(file -> file.log()
                        .map(log -> Scenario.of(file.rates(), log))
                        .orElseGet(() -> Scenario.of(file.rates())))
                .toList();
    }

    /** Returns the user's fixtures, followed by the built-in ones that some kinds of policy are given. */
    public Suite withStandard(List<Scenario> own, Collection<PolicyKind> kinds) {
        List<Scenario> all = new ArrayList<>(own);
        Set<String> names = own.stream().map(Scenario::name).collect(Collectors.toSet());
        for (Scenario market : standardFor(kinds)) {
            if (names.contains(market.name())) {
                throw new IllegalArgumentException(
                        "two fixtures are named \"" + market.name() + "\": a standard one and one in " + paths
                                + "; rename yours, or set stmatch.standardFixtures to false");
            }
            all.add(market);
        }
        Suite whole = new Suite(all, all.stream().map(Scenario::name).toList());
        return only.isEmpty() ? whole : whole.narrowedTo(only);
    }

    Optional<String> unusedSuitesNotice() {
        return Optional.of("suites names " + String.join(", ", suites)
                        + ", but standardFixtures is false, so no built-in fixture was checked")
                .filter(text -> !standard && !suites.isEmpty());
    }

    List<Scenario> standardFor(Collection<PolicyKind> kinds) {
        Stream<String> names =
                suites.isEmpty() ? kinds.stream().sorted().flatMap(FixtureChoice::ownSuites) : suites.stream();
        List<Scenario> fixtures = names.distinct()
                .flatMap(name -> StandardFixtures.suite(name).stream())
                .map(Scenario::of)
                .toList();
        return standard ? fixtures : List.of();
    }

    private static Stream<String> ownSuites(PolicyKind kind) {
        return switch (kind) {
            case MATCHING -> Stream.of("traps");
            case POOL -> Stream.of("pools");
            case BOTH -> Stream.of("traps", "pools");
        };
    }
}
