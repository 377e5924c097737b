package org.stmatch.verification.internal.targets;

import java.util.List;
import java.util.Optional;
import org.stmatch.internal.Figures;
import org.stmatch.internal.Require;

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
            throw new IllegalArgumentException("the figure \"" + figure + "\" is unknown; use served or wait");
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
