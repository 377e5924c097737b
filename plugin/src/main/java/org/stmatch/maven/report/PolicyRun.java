package org.stmatch.maven.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stmatch.Interval;
import org.stmatch.verification.PolicyResult;

/** One policy's results, in the order of the fixtures. */
record PolicyRun(String policy, List<Row> rows) {
    /** The gravest verdict first, and among equals the one that is furthest under a limit. */
    static final Comparator<Row> WORST_FIRST = Comparator.comparing(
                    (Row row) -> row.result().verdict())
            .reversed()
            .thenComparingDouble(Row::slack)
            .thenComparingDouble(
                    row -> row.result().ratio().map(Interval::estimate).orElse(0.0));

    Tally tally() {
        return new Tally(rows.stream().map(row -> row.result().verdict()).toList());
    }

    List<Row> worstFirst() {
        return rows.stream().sorted(WORST_FIRST).toList();
    }

    List<Check> problems() {
        return worstFirst().stream()
                .map(Row::check)
                .filter(check -> !check.passed())
                .toList();
    }

    /** A result with what it takes to show it. */
    record Row(PolicyResult result, String replay, double maxRegression) {
        Check check() {
            return new Check(
                    result.verdict(), result.policy(), Optional.of(result.fixture()), result.message(), replay);
        }

        Optional<Reading> ratio() {
            return result.ratio().map(ratio -> Reading.ofRatio(ratio, result.minRatio()));
        }

        Optional<Reading> change() {
            return result.change().map(change -> Reading.ofDifference(change, maxRegression));
        }

        Optional<Reading> lead() {
            return result.lead().map(lead -> Reading.ofDifference(lead, maxRegression));
        }

        /** Returns the required ratio; empty where that gate is off or nothing was measured. */
        Optional<String> required() {
            return ratio().filter(reading -> result.minRatio() > 0).map(Reading::limit);
        }

        /** Returns the least distance of an estimate above its limit. A policy that broke a rule has none to spare. */
        private double slack() {
            if (result.ratio().isEmpty()) {
                return Double.NEGATIVE_INFINITY;
            }
            return Stream.concat(result.change().stream(), result.lead().stream())
                    .mapToDouble(difference -> difference.estimate() + maxRegression)
                    .reduce(result.ratio().get().estimate() - result.minRatio(), Math::min);
        }
    }
}
