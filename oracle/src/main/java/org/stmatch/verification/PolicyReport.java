package org.stmatch.verification;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The results of a {@link PolicyCheck}, one for each fixture.
 *
 * @since 0.1.0
 */
public final class PolicyReport {
    private final List<PolicyResult> results;

    PolicyReport(List<? extends PolicyResult> results) {
        this.results = List.copyOf(results);
    }

    /** Returns the gravest of the fixtures' verdicts. */
    public Verdict verdict() {
        return results.stream().map(PolicyResult::verdict).reduce(Verdict::and).orElse(Verdict.ERROR);
    }

    /** Returns the results, in the order in which the fixtures were given. */
    public List<PolicyResult> results() {
        return results;
    }

    /** Throws an {@link AssertionError} that describes each fixture that did not pass, if there is one. */
    public void verify() {
        if (verdict() != Verdict.PASS) {
            throw new AssertionError(describe(results.stream().filter(result -> result.verdict() != Verdict.PASS)));
        }
    }

    /** Returns each fixture's verdict, reason and warnings. */
    @Override
    public String toString() {
        return describe(results.stream());
    }

    private static String describe(Stream<PolicyResult> shown) {
        return shown.map(result -> result.verdict() + "  " + result.policy() + " on " + result.fixture()
                        + Stream.concat(
                                        result.message().lines(),
                                        result.warnings().stream()
                                                .map("warning: "::concat)
                                                .flatMap(String::lines))
                                .map("\n      "::concat)
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("\n"));
    }
}
