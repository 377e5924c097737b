package org.stmatch.maven.goal;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.stmatch.internal.Figures;
import org.stmatch.maven.command.ProgramProcesses;
import org.stmatch.maven.report.Text;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.baseline.BaselineEntries;
import org.stmatch.verification.internal.model.PolicyOutcome;
import org.stmatch.verification.internal.suite.SuiteCheck;

/** Signs that a run of {@code verify} has not checked what its user meant. */
final class VerifyNotices {
    /** A policy is taken not to know the standard types if it is lost on this share of their fixtures. */
    private static final double MOST = 0.75;

    private static final int ENTRIES_SHOWN = 5;

    private VerifyNotices() {}

    /** A matcher that knows only its own zones throws on the standard fixtures, or earns nothing there. */
    static Optional<String> onlyOwnTypes(List<PolicyOutcome> outcomes, List<Scenario> builtIn) {
        Set<String> names = builtIn.stream().map(Scenario::name).collect(Collectors.toSet());
        List<PolicyOutcome> standard = outcomes.stream()
                .filter(outcome -> names.contains(outcome.fixture()))
                .toList();
        List<PolicyOutcome> own = outcomes.stream()
                .filter(outcome -> !names.contains(outcome.fixture()))
                .toList();
        long lost = standard.stream().filter(VerifyNotices::isLost).count();
        if (lost == 0
                || lost < MOST * standard.size()
                || (!own.isEmpty() && own.stream().allMatch(VerifyNotices::isLost))) {
            return Optional.empty();
        }
        return Optional.of(
                standard.get(0).policy() + " throws or earns nothing on " + Figures.count(lost, "standard fixture")
                        + ". If it knows only your own types, set standardFixtures to false and keep your markets in"
                        + " src/test/stmatch");
    }

    static Optional<String> unusedEntries(
            BaselineEntries baseline, List<String> policies, Collection<SuiteCheck> suites) {
        Set<String> fixtures = suites.stream()
                .flatMap(suite -> suite.fixtures().stream())
                .map(fixture -> fixture.scenario().name())
                .collect(Collectors.toSet());
        List<String> unused = baseline.entries().stream()
                .map(entry -> policies.contains(entry.policy())
                        ? Optional.of("the fixture " + entry.fixture())
                                .filter(text -> !fixtures.contains(entry.fixture()))
                        : Optional.of("the policy " + entry.policy()))
                .flatMap(Optional::stream)
                .distinct()
                .toList();
        return unused.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "the baseline has entries that this run did not check, for " + Text.some(unused, ENTRIES_SHOWN)
                                + ". If they are gone for good, delete the file and record it again");
    }

    private static boolean isLost(PolicyOutcome outcome) {
        // Where a class would throw, a program dies.
        boolean died = outcome.verdict() == Verdict.ERROR && outcome.message().startsWith(ProgramProcesses.DIED);
        return died
                || (outcome.verdict() == Verdict.FAIL
                        && outcome.ratio().map(ratio -> ratio.estimate() == 0).orElse(true));
    }
}
