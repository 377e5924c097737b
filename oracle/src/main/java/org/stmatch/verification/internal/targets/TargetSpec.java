package org.stmatch.verification.internal.targets;

import java.util.List;
import java.util.Optional;
import org.stmatch.internal.Figures;
import org.stmatch.internal.Require;
import org.stmatch.simulation.internal.MeasureNames;

/**
 * A target as the user wrote it.
 *
 * @param type a name, or {@link #EACH_TYPE}; empty for all nodes together
 * @param atLeast whether the limit is a floor, and not a ceiling
 */
public record TargetSpec(
        Optional<String> fixture,
        Optional<String> type,
        Optional<String> side,
        String figure,
        Optional<Double> quantile,
        boolean atLeast,
        double limit) {
    public static final String SERVED = "served";
    public static final String WAIT = "wait";
    public static final String EACH_TYPE = "*";

    private static final List<String> SIDES = List.of("offline", "online", "left", "right");

    /** Refuses a target that could mean nothing on any fixture. */
    public TargetSpec {
        String bound = atLeast ? "atLeast" : "atMost";
        if (figure.equals(SERVED)) {
            Require.share(bound + ", a share of the arrivals,", limit);
            if (quantile.isPresent()) {
                throw new IllegalArgumentException(
                        "a share served has no quantile; remove it, or make the figure wait");
            }
        } else if (!figure.equals(WAIT)) {
            requireMeasure(figure, type.or(() -> side).isPresent());
            quantile.ifPresent(share -> Require.properShare("quantile", share));
            if (!Double.isFinite(limit) || (limit == 0 && quantile.isEmpty())) {
                throw new IllegalArgumentException(bound + " is " + Figures.significant(limit, 12)
                        + "; the limit of a measure must be finite, and that of its mean cannot be 0,"
                        + " since the tolerance is a share of it; use a small limit, or a quantile");
            }

        } else if (quantile.isPresent()) {
            Require.properShare("quantile", quantile.get());
            Require.nonNegative(bound, limit);
        } else {
            Require.positive(bound + ", a mean wait,", limit);
        }
        if (side.isPresent() && !SIDES.contains(side.get())) {
            throw new IllegalArgumentException(
                    "the side \"" + side.get() + "\" is unknown; use one of " + String.join(", ", SIDES));
        }
    }

    private static void requireMeasure(String figure, boolean hasType) {
        String unknown = "the figure \"" + figure + "\" is unknown; use served or wait";
        if (MeasureNames.faultOf(figure).isPresent()) {
            throw new IllegalArgumentException(unknown + ", or the name of a measure that the policy records");
        }
        if (hasType) {
            throw new IllegalArgumentException(unknown + ". If it is a measure that the policy records, remove the type"
                    + " and the side: a measure belongs to all nodes together");
        }
    }

    /** Makes a target from its elements, of which exactly one must be a limit. */
    public static TargetSpec of(
            Optional<String> fixture,
            Optional<String> type,
            Optional<String> side,
            String figure,
            Optional<Double> quantile,
            Optional<Double> atLeast,
            Optional<Double> atMost) {
        if (atLeast.isPresent() == atMost.isPresent()) {
            throw new IllegalArgumentException(
                    atLeast.isPresent()
                            ? "a target takes atLeast or atMost, and not both; write two targets"
                            : "a target needs a limit; add atLeast or atMost");
        }
        return new TargetSpec(
                fixture,
                type,
                side,
                figure,
                quantile,
                atLeast.isPresent(),
                atLeast.or(() -> atMost).orElseThrow());
    }

    public boolean isOnWait() {
        return figure.equals(WAIT);
    }

    public boolean isOnMeasure() {
        return !figure.equals(SERVED) && !isOnWait();
    }

    /** Returns whether it is linear in the match rates, as a share served and a mean wait are. */
    public boolean entersLp() {
        return quantile.isEmpty() && !isOnMeasure();
    }

    /** Returns words such as {@code the target wait (quantile 0.95) of "caller" at most 60}. */
    public String title() {
        return "the target " + figure
                + quantile.map(share -> " (quantile " + Figures.significant(share, 12) + ")")
                        .orElse("")
                + type.map(name -> " of \"" + name + "\"").orElse("")
                + side.map(name -> " (" + name + ")").orElse("")
                + (atLeast ? " at least " : " at most ") + Figures.significant(limit, 12)
                + fixture.map(" on "::concat).orElse("");
    }
}
