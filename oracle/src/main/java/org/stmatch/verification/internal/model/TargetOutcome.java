package org.stmatch.verification.internal.model;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.simulation.internal.scenario.StreamName;
import org.stmatch.verification.TargetResult;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.targets.TargetSpec;
import org.stmatch.verification.internal.targets.TypeTarget;

/**
 * The data behind {@link TargetResult}.
 *
 * @param label whom it concerns, in a message
 * @param statement the figure beside the promise, in a line
 */
public record TargetOutcome(
        TargetSpec spec,
        Optional<String> type,
        Optional<String> side,
        String label,
        Verdict verdict,
        Interval value,
        String statement)
        implements TargetResult {
    /** Among equal verdicts, the figure that is furthest on the wrong side of its limit comes first. */
    public static final Comparator<TargetOutcome> GRAVEST_FIRST = Comparator.comparing(TargetOutcome::verdict)
            .reversed()
            .thenComparingDouble(outcome -> (outcome.spec.atLeast() ? 1 : -1)
                    * (outcome.value.estimate() - outcome.spec.limit())
                    / Math.abs(outcome.spec.limit()));

    /** Words the result, as in "support: 61% are served (59% to 63%); at least 80% is required". */
    public static TargetOutcome of(
            TypeTarget target, Verdict verdict, Interval value, boolean withinTolerance, Optional<String> unit) {
        TargetSpec spec = target.spec();
        ServiceText text = spec.figure().equals(TargetSpec.SERVED)
                ? ServiceText.ofShare(value, spec.limit())
                : ServiceText.ofAmount(value, spec.limit(), unit.filter(name -> spec.isOnWait()));
        String found = spec.figure().equals(TargetSpec.SERVED)
                ? text.estimate() + " are served"
                : figureIs(spec) + text.estimate();
        return new TargetOutcome(
                spec,
                target.name().map(StreamName::type),
                target.name()
                        .map(StreamName::side)
                        .filter(side -> !side.isEmpty())
                        .or(spec::side),
                target.label(),
                verdict,
                value,
                target.label() + ": " + found + " (" + text.range() + "); "
                        + (spec.atLeast() ? "at least " : "at most ") + text.limit() + " is required"
                        + (withinTolerance ? ", with the tolerance" : ""));
    }

    /** Returns the outcome of a check that ended before the measure had a value. */
    public static TargetOutcome withoutValues(TypeTarget target) {
        return new TargetOutcome(
                target.spec(),
                Optional.empty(),
                Optional.empty(),
                target.label(),
                Verdict.INCONCLUSIVE,
                new Interval(0, 0, 0),
                target.label() + ": the policy has recorded no value");
    }

    private static String figureIs(TargetSpec spec) {
        if (spec.quantile().isEmpty()) {
            return spec.isOnWait() ? "the mean wait is " : "the mean is ";
        }
        double share = spec.quantile().get();
        // "95% wait at most" would read badly beside a limit that the wait must reach.
        return spec.atLeast()
                ? "the " + Figures.significant(share, 12) + " quantile " + (spec.isOnWait() ? "of the wait " : "")
                        + "is "
                : Figures.significant(100 * share, 12) + (spec.isOnWait() ? "% wait at most " : "% are at most ");
    }

    @Override
    public String figure() {
        return spec.figure();
    }

    @Override
    public OptionalDouble quantile() {
        return spec.quantile().map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }
}
