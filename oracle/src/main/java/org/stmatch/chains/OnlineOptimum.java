package org.stmatch.chains;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.stmatch.Bracket;
import org.stmatch.chains.internal.exact.ChainSize;
import org.stmatch.chains.internal.exact.OptimalControl;
import org.stmatch.chains.internal.exact.RelativeValues;
import org.stmatch.chains.internal.exact.Submarket;
import org.stmatch.chains.internal.exact.Truncation;
import org.stmatch.market.Market;

/**
 * The most that any online policy can earn on a market (OPT_on), and a rule that earns it.
 *
 * <p>Parts of the market that share no type are solved apart, and offline types that differ only in their arrival
 * rates share a queue. What remains is a decision problem on a truncated chain, of at most 1.2 million states in all.
 * The bracket covers both the truncation and the iteration. Its relative width is usually under 1e-9 up to 100,000
 * states, and under 1e-6 beyond.
 *
 * @since 0.1.0
 */
public final class OnlineOptimum {
    private final Market market;
    private final Bracket gain;
    private final Map<Integer, Placement> placements = new HashMap<>();

    /** Where an online type of the whole market is decided. */
    private record Placement(OptimalControl control, int online) {}

    private OnlineOptimum(Market market) {
        this.market = market;
        double lower = 0;
        double upper = 0;
        for (Submarket part : Submarket.of(market)) {
            OptimalControl control = new OptimalControl(part, RelativeValues.WORK_LIMIT);
            lower += control.gain().lower();
            upper += control.gain().upper();
            for (int online = 0; online < part.onlineTypes().size(); online++) {
                placements.put(part.onlineTypes().get(online), new Placement(control, online));
            }
        }
        gain = new Bracket(lower, upper);
    }

    /** Says at once why the optimum of this market cannot be had, or returns empty if it can. */
    public static Optional<String> obstacle(Market market) {
        long states = 0;
        for (Submarket part : Submarket.of(market)) {
            ChainSize size = part.size();
            if (size.obstacle().isPresent()) {
                return size.obstacle();
            }
            states += size.truncation().states();
            if (states > Truncation.MAX_STATES) {
                return Optional.of(ChainSize.TOO_MANY_STATES);
            }
        }
        return Optional.empty();
    }

    /**
     * Solves a market.
     *
     * @throws IllegalArgumentException at once, if there is an {@link #obstacle}
     */
    public static OnlineOptimum of(Market market) {
        obstacle(market).ifPresent(reason -> {
            throw new IllegalArgumentException("no exact online optimum for \"" + market.name() + "\": " + reason
                    + "; use the queue bound or the LP instead");
        });
        return new OnlineOptimum(market);
    }

    /** Returns the market that was solved. */
    public Market market() {
        return market;
    }

    /** Returns the optimal reward per unit time. */
    public Bracket gain() {
        return gain;
    }

    /** Returns the optimal decisions. Queues too long for the truncated chain are treated as shorter ones. */
    public QueueLengthRule rule() {
        return (onlineType, queueLengths) -> {
            double[] chances = new double[queueLengths.length];
            Placement placement = placements.get(onlineType);
            int chosen = placement == null ? -1 : placement.control().choose(placement.online(), queueLengths);
            if (chosen >= 0) {
                chances[chosen] = 1;
            }
            return chances;
        };
    }
}
