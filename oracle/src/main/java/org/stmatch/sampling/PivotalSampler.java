package org.stmatch.sampling;

import java.util.Arrays;
import org.stmatch.sampling.internal.Probabilities;

/**
 * Ordered pivotal sampling (Deville and Tillé, 1998), in O(n) time and for any sum.
 *
 * <p>One fractional unit is carried along the vector and duels the next. If the two add up to less than 1, the winner
 * carries both; otherwise the winner is chosen and the loser carries the rest. The last unit is kept with the
 * probability that remains. Entries of 0 and 1 are always honoured, and a sum that is whole but for round-off gives
 * exactly that many indexes, in ascending order.
 *
 * @since 0.1.0
 */
public final class PivotalSampler implements CoinSampler {
    private static final int NOBODY = -1;

    /** Makes a sampler. It has no state, so threads may share it. */
    public PivotalSampler() {}

    /**
     * {@inheritDoc}
     *
     * @throws IllegalArgumentException if an entry is not from 0 to 1
     */
    @Override
    public int[] choose(double[] probabilities, Coin coin) {
        Probabilities.require(probabilities);
        boolean[] chosen = new boolean[probabilities.length];
        CarriedMass mass = new CarriedMass();
        int carrier = NOBODY;
        for (int i = 0; i < probabilities.length; i++) {
            double probability = probabilities[i];
            double carried = mass.value();
            boolean reachedWhole = mass.add(probability);
            if (probability == 0 || probability == 1) {
                chosen[i] = reachedWhole;
                continue;
            }
            boolean carrierWins = carried > 0 && coin.flip(CarriedMass.chanceToWin(carried, probability, reachedWhole));
            int winner = carrierWins ? carrier : i;
            int loser = carrierWins ? i : carrier;
            if (reachedWhole) {
                chosen[winner] = true;
                carrier = mass.value() > 0 ? loser : NOBODY;
            } else {
                carrier = winner;
            }
        }
        double remainder = mass.remainder();
        if (carrier != NOBODY && remainder > 0 && (remainder == 1 || coin.flip(remainder))) {
            chosen[carrier] = true;
        }
        return indexesOf(chosen);
    }

    /**
     * Returns the exact law of this sampler, which takes time exponential in the number of fractional entries.
     *
     * @throws IllegalArgumentException if there are too many of them: more than about 20
     */
    public static SubsetLaw law(double... probabilities) {
        return SubsetLaw.of(new PivotalSampler(), probabilities);
    }

    /**
     * Returns the chance that two indexes are both chosen, for every pair, in O(n²) time. The diagonal holds the
     * probabilities themselves.
     */
    public static double[][] jointInclusion(double... probabilities) {
        Probabilities.require(probabilities);
        int length = probabilities.length;
        double[][] joint = new double[length][length];
        double[] alreadyChosen = new double[length];
        double[] carrying = new double[length];
        CarriedMass mass = new CarriedMass();
        for (int k = 0; k < length; k++) {
            double probability = probabilities[k];
            double carried = mass.value();
            boolean reachedWhole = mass.add(probability);
            double wins = probability == 0 ? 1 : 0;
            if (probability > 0 && probability < 1) {
                wins = CarriedMass.chanceToWin(carried, probability, reachedWhole);
            }
            // A unit that is settled is independent of k. The carrier is chosen along with k only if their duel
            // chooses one of them and the other is later kept, which it is with the mass that it then carries.
            double bothAfterDuel = reachedWhole ? mass.value() : 0;
            double keepsCarrying = reachedWhole ? 1 - wins : wins;
            for (int i = 0; i < k; i++) {
                joint[i][k] = alreadyChosen[i] * probability + carrying[i] * bothAfterDuel;
                joint[k][i] = joint[i][k];
                alreadyChosen[i] += reachedWhole ? carrying[i] * wins : 0;
                carrying[i] *= mass.value() > 0 ? keepsCarrying : 0;
            }
            joint[k][k] = probability;
            alreadyChosen[k] = reachedWhole ? 1 - wins : 0;
            carrying[k] = mass.value() > 0 ? 1 - keepsCarrying : 0;
        }
        return joint;
    }

    private static int[] indexesOf(boolean[] chosen) {
        int[] indexes = new int[chosen.length];
        int size = 0;
        for (int i = 0; i < chosen.length; i++) {
            indexes[size] = i;
            size += chosen[i] ? 1 : 0;
        }
        return Arrays.copyOf(indexes, size);
    }
}
