package org.stmatch.verification.internal.stats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stmatch.internal.Student;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.LogRewards;
import org.stmatch.simulation.internal.RewardCeilings;
import org.stmatch.verification.internal.bound.BoundedFixture;

/**
 * The distance from an estimate to one end of its interval, in the figure's own scale: for a gain, shares of the bound.
 *
 * <p>A few runs can miss a rare case, such as an unlucky draw in {@code start} or a rare, rich arrival. So Student's
 * margin is widened by what such a case could cost. The extra width fades as the runs grow. docs/methods.md has the
 * formula.
 */
public final class ConfidenceMargin {
    /** Makes the margin cover the exact limits of a Poisson count, whether 0, a few or many rare runs were seen. */
    private static final double UNSEEN_WEIGHT = 0.6;

    private static final double MOST_RUNS = 1e15;

    private final List<Jump> jumps = new ArrayList<>();

    /** One match can move a run's gain by {@code size}, leaving aside richer edges that can earn {@code aside}. */
    private record Jump(double size, double aside) {}

    /** Prepares for a figure that one rare event can move by a step in one run. */
    public ConfidenceMargin(double step) {
        jumps.add(new Jump(step, 0));
    }

    /** Prepares for runs that are each measured for a time. */
    public ConfidenceMargin(BoundedFixture bounded, double window) {
        Market market = bounded.market();
        Optional<LogRewards> onLog =
                bounded.scenario().arrivals().choose(Optional::empty, log -> Optional.of(LogRewards.of(market, log)));
        if (onLog.isPresent()) {
            // Rates put no ceiling on what an edge earns in a log.
            jumps.add(new Jump(onLog.get().largest() / bounded.bound() / window, 0));
            return;
        }
        double aside = 0;
        double previous = Double.POSITIVE_INFINITY;
        for (Edge edge : RewardCeilings.paidEdgesBestFirst(market)) {
            if (edge.reward() <= previous / 2) {
                jumps.add(new Jump(edge.reward() / bounded.bound() / window, aside));
                previous = edge.reward();
            }
            aside += RewardCeilings.ofEdge(market, edge) / bounded.bound();
            if (aside > 1) {
                break;
            }
        }
    }

    /**
     * Returns the margin on one side.
     *
     * @param reach how far to that side the mean of an unseen kind of run could lie
     * @param alpha the chance that either end misses
     */
    public double of(SamplingError error, double reach, double alpha) {
        double quantile = Student.quantile(error.freedom(), alpha / 2);
        double student = quantile * quantile * error.variance();
        double unseen = -StrictMath.expm1(StrictMath.log(alpha / 2) / error.runs());
        double margin = Double.POSITIVE_INFINITY;
        for (Jump jump : jumps) {
            double shift = UNSEEN_WEIGHT * unseen * Math.max(reach, jump.size());
            margin = Math.min(margin, shift + Math.sqrt(shift * shift + student) + jump.aside());
        }
        return margin;
    }

    /** Returns about how many runs would bring the margin down to a goal. */
    public double runsFor(double goal, SamplingError error, double reach, double alpha) {
        double low = error.runs();
        double high = low;
        while (of(error.projectedTo(high), reach, alpha) > goal) {
            if (high > MOST_RUNS) {
                return Double.POSITIVE_INFINITY;
            }
            low = high;
            high *= 4;
        }
        while (high > 1.05 * low) {
            double middle = Math.sqrt(low * high);
            if (of(error.projectedTo(middle), reach, alpha) > goal) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
