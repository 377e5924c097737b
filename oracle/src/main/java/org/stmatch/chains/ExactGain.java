package org.stmatch.chains;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stmatch.Bracket;
import org.stmatch.chains.internal.exact.ChainSize;
import org.stmatch.chains.internal.exact.RateMatrix;
import org.stmatch.chains.internal.exact.RelativeValues;
import org.stmatch.chains.internal.exact.StateSpace;
import org.stmatch.chains.internal.exact.Truncation;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;

/**
 * The long-run gain of a policy that depends on queue lengths alone, from its Markov chain.
 *
 * <p>The chain is truncated, and the bracket covers both that and the error of the iteration. Its relative width is
 * usually about 1e-9 up to 100,000 states, and 1e-6 beyond. Over 1.2 million states are refused at once. So is a market
 * with over 300 million states times edges, with queues whose time scales are over 30,000 apart (less on the largest
 * chains), with rates 1e13 apart, or with a demand whose best rewards come to 1e11 times the gain. Four queues with a
 * mean length of 10 are within reach.
 *
 * @since 0.1.0
 */
public final class ExactGain {
    private static final double ROUND_OFF = 1e-9;

    private ExactGain() {}

    /** Says at once why no rule can be evaluated on this market, or returns empty if any can. */
    public static Optional<String> obstacle(Market market) {
        return sizeOf(market).obstacle();
    }

    /**
     * Returns the reward per unit time that a rule earns.
     *
     * @throws IllegalArgumentException if there is an {@link #obstacle}, or the rule states an impossible match
     */
    public static Bracket of(Market market, QueueLengthRule rule) {
        ChainSize size = sizeOf(market);
        size.obstacle().ifPresent(reason -> {
            throw new IllegalArgumentException(
                    "no exact gain for \"" + market.name() + "\": " + reason + "; simulate the policy instead");
        });
        Truncation truncation = size.truncation();
        RateMatrix generator = new RateMatrix(new StateSpace(truncation), market.offlineTypes());
        generator.space.forEach((state, lengths) -> ask(market, rule, generator, state, lengths));
        RelativeValues.Solution solution =
                RelativeValues.solve(generator, values -> {}, size, RelativeValues.WORK_LIMIT);

        // The true chain averages r + Gh to its gain, with h taken as 0 outside the state space. That differs from the
        // truncated average by what is earned outside, and by at most the span of h for each trip out and back.
        double worth = greatestWorth(market);
        double trips = worth > 0 ? truncation.overflow() / worth : 0;
        double crossing = trips * ArrayMath.span(solution.values());
        double lower = solution.gain().lower() * (1 - truncation.outside()) - crossing;
        double upper = solution.gain().upper() + truncation.outside() * ChainSize.greatestRewardRate(market) + crossing;
        return new Bracket(Math.max(0, lower), Math.max(0, upper));
    }

    private static ChainSize sizeOf(Market market) {
        double worth = greatestWorth(market);
        return new ChainSize(market, offline -> worth);
    }

    /** Guesses what a trip outside the state space costs, in span of h and in reward. It only steers the cut. */
    private static double greatestWorth(Market market) {
        double worth = 0;
        double arrivals = 0;
        for (int offline = 0; offline < market.offlineTypes().size(); offline++) {
            OfflineType type = market.offlineTypes().get(offline);
            worth += (4 + type.arrivalRate() / type.departureRate()) * ChainSize.worthAlone(market, offline);
            arrivals += type.arrivalRate();
        }
        return arrivals > 0 ? worth + ChainSize.greatestRewardRate(market) / arrivals : 0;
    }

    private static void ask(Market market, QueueLengthRule rule, RateMatrix generator, int state, int[] lengths) {
        double[] matchRates = new double[lengths.length];
        double rewardRate = 0;
        for (int online = 0; online < market.onlineTypes().size(); online++) {
            double demand = market.onlineTypes().get(online).arrivalRate();
            double[] chances = rule.matchProbabilities(online, lengths.clone());
            Optional<String> fault = faultIn(chances, market, online, lengths);
            if (fault.isPresent()) {
                throw new IllegalArgumentException("for online type \""
                        + market.onlineTypes().get(online).name() + "\" of \"" + market.name()
                        + "\" and queue lengths " + Arrays.toString(lengths) + ", the rule " + fault.get());
            }
            for (Edge edge : market.edgesOfOnline(online)) {
                matchRates[edge.offline()] += demand * chances[edge.offline()];
                rewardRate += demand * chances[edge.offline()] * edge.reward();
            }
        }
        generator.set(state, lengths, matchRates, rewardRate);
    }

    private static Optional<String> faultIn(double @Nullable [] chances, Market market, int online, int[] lengths) {
        if (chances == null || chances.length != lengths.length) {
            return Optional.of("must return " + lengths.length + " probabilities, one for each offline type");
        }
        for (int offline = 0; offline < chances.length; offline++) {
            double chance = chances[offline];
            if (chance != 0 && !(chance > 0 && lengths[offline] > 0 && market.edgeIndex(offline, online) >= 0)) {
                return Optional.of(
                        "gives \"" + market.offlineTypes().get(offline).name() + "\" the probability "
                                + Figures.significant(chance, 12)
                                + "; it must be 0, or above 0 for a neighbour that is waiting");
            }
        }
        double total = ArrayMath.sum(chances);
        return total <= 1 + ROUND_OFF
                ? Optional.empty()
                : Optional.of("has probabilities that sum to " + Figures.significant(total, 12) + ", which is over 1");
    }
}
