package org.stmatch.verification;

import java.util.List;
import java.util.Optional;
import org.stmatch.Bracket;
import org.stmatch.Interval;

/**
 * What a check found for one policy on one fixture. Made by the library, and not for users to implement.
 *
 * @since 0.1.0
 */
public interface PolicyResult {
    /** Returns the policy's name. */
    String policy();

    /** Returns the fixture's name. */
    String fixture();

    /** Returns the gravest verdict of the gates that were applied. */
    Verdict verdict();

    /** Returns the reason for the verdict, in one or more lines. */
    String message();

    /**
     * Returns the benchmark that was used: the one that {@code TIGHTEST} chose, or an LP in place of one out of reach.
     */
    Benchmark benchmark();

    /** Returns the upper end of the benchmark, or 0 if there is none. */
    double bound();

    /** Returns the share of the bound that was required. */
    double minRatio();

    /** Returns how many arrivals were simulated, on both sides and with warm-up. */
    long arrivals();

    /**
     * Returns how often the policy was asked to decide, with warm-up and probe.
     *
     * @since 0.2.0
     */
    default long decisions() {
        return 0;
    }

    /**
     * Returns the age up to which a loss that matters would have been caught by every gate, in the market's unit of
     * time, or 0 if the policy was not measured. A change that begins later in a run may have been missed.
     *
     * @since 0.2.0
     */
    default double horizon() {
        return 0;
    }

    /** Returns the long-run reward per unit time; empty if the policy broke a rule or did not run. */
    Optional<Interval> gain();

    /** Returns the gain as a share of the bound. */
    Optional<Interval> ratio();

    /** Returns the change from the baseline as a share of the recorded gain; 0 is none. */
    Optional<Interval> change();

    /** Returns the lead over the policy compared with, as a share of that policy's gain; negative if it trails. */
    Optional<Interval> lead();

    /**
     * Returns what the matcher behind a log earned, as a share of the bound and as far as the log says. It has no upper
     * end if some offline rows have no outcome.
     *
     * @since 0.2.0
     */
    default Optional<Bracket> logged() {
        return Optional.empty();
    }

    /**
     * Returns the most that any policy of this kind could earn, as a share of the bound, where that is cheap to know.
     * The lower end is 0 if only a sharper bound is known, and not the optimum.
     *
     * @since 0.2.0
     */
    default Optional<Bracket> best() {
        return Optional.empty();
    }

    /**
     * Returns how each type that arrives is served, in the market's order; none if the policy was not measured.
     *
     * @since 0.3.0
     */
    default List<TypeService> service() {
        return List.of();
    }

    /**
     * Returns the measures that the policy recorded, in the order of their names.
     *
     * @since 0.3.0
     */
    default List<MeasureResult> measures() {
        return List.of();
    }

    /**
     * Returns the result of each target on each of its types; none if the policy was not measured.
     *
     * @since 0.3.0
     */
    default List<TargetResult> targets() {
        return List.of();
    }

    /** Returns where the gap to the bound arises. */
    Optional<Diagnosis> diagnosis();

    /** Returns what deserves attention without changing the verdict. */
    List<String> warnings();
}
