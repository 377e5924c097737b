package com.acme;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.stmatch.sampling.SuccessiveSampler;

/** Draws winners by their numbers of tickets. No one wins twice. */
public final class Raffle implements SuccessiveSampler {
    @Override
    public int[] pick(double[] weights, int count, RandomGenerator random) {
        int[] tickets = Arrays.stream(weights).mapToInt(weight -> (int) weight).toArray();
        int total = Arrays.stream(tickets).sum();
        int[] winners = new int[count];
        for (int pick = 0; pick < count; pick++) {
            int ticket = random.nextInt(total);
            int winner = 0;
            while (ticket >= tickets[winner]) {
                ticket -= tickets[winner++];
            }
            winners[pick] = winner;
            total -= tickets[winner];
            tickets[winner] = 0;
        }
        return winners;
    }

    @Override
    public long wholeWeightsUpTo() {
        return Integer.MAX_VALUE;
    }
}
