package org.stmatch.verification.samplers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntSupplier;
import java.util.function.ToLongBiFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.stmatch.internal.ArrayMath;
import org.stmatch.sampling.SuccessiveSampler;

/** Samplers that pick several indexes by weight, sound and broken. */
public final class SuccessiveSamplers {
    private SuccessiveSamplers() {}

    /** Scales and adds up the weights that are left anew for each pick, so it is sound on any weights. */
    public static int[] oneByOne(double[] weights, int count, RandomGenerator random) {
        double[] left = weights.clone();
        double[] shares = new double[left.length];
        int[] picked = new int[count];
        for (int pick = 0; pick < count; pick++) {
            double largest = ArrayMath.max(left);
            Arrays.setAll(shares, i -> left[i] / largest);
            picked[pick] = SoundSamplers.pick(shares, random::nextDouble);
            left[picked[pick]] = 0;
        }
        return picked;
    }

    /** The commonest method: it takes each picked weight off a running total. */
    static int[] subtracting(double[] weights, int count, RandomGenerator random) {
        return withTotal(weights, count, random, (total, picked) -> total - picked);
    }

    public static int[] staleTotal(double[] weights, int count, RandomGenerator random) {
        return withTotal(weights, count, random, (total, picked) -> total);
    }

    static int[] withTotal(double[] weights, int count, RandomGenerator random, DoubleBinaryOperator nextTotal) {
        double[] left = weights.clone();
        double total = ArrayMath.sum(weights);
        int[] picked = new int[count];
        for (int pick = 0; pick < count; pick++) {
            double rest = random.nextDouble() * total;
            boolean found = false;
            for (int i = 0; i < left.length && !found; i++) {
                if (left[i] > 0) {
                    picked[pick] = i;
                    rest -= left[i];
                    found = rest < 0;
                }
            }
            total = nextTotal.applyAsDouble(total, left[picked[pick]]);
            left[picked[pick]] = 0;
        }
        return picked;
    }

    /** Gives each index a key from its weight and a uniform draw, and returns those with the largest keys. */
    static SuccessiveSampler byKeys(DoubleBinaryOperator key) {
        return (weights, count, random) -> {
            double[] keys = new double[weights.length];
            PriorityQueue<Integer> best = new PriorityQueue<>(Comparator.comparingDouble(index -> keys[index]));
            for (int i = 0; i < weights.length; i++) {
                if (weights[i] > 0) {
                    keys[i] = key.applyAsDouble(weights[i], random.nextDouble());
                    best.add(i);
                    if (best.size() > count) {
                        best.remove();
                    }
                }
            }
            int[] picked = new int[count];
            for (int pick = count - 1; pick >= 0; pick--) {
                picked[pick] = best.remove();
            }
            return picked;
        };
    }

    static SuccessiveSampler gumbelKeys() {
        return byKeys((weight, uniform) -> Math.log(weight) - Math.log(-Math.log(uniform)));
    }

    static SuccessiveSampler exponentialKeys() {
        return byKeys((weight, uniform) -> Math.log(uniform) / weight);
    }

    /** Right in exact arithmetic, but the keys of small weights underflow. */
    static SuccessiveSampler powerKeys() {
        return byKeys((weight, uniform) -> Math.pow(uniform, 1 / weight));
    }

    /** Draws from all weights, and again whenever an index repeats. */
    static int[] redrawing(double[] weights, int count, RandomGenerator random) {
        IntSupplier draws = WeightedSamplers.search(weights, random);
        boolean[] taken = new boolean[weights.length];
        int[] picked = new int[count];
        for (int pick = 0; pick < count; pick++) {
            do {
                picked[pick] = draws.getAsInt();
            } while (taken[picked[pick]]);
            taken[picked[pick]] = true;
        }
        return picked;
    }

    /** Takes whole weights, and draws each ticket under the total that is left. */
    static SuccessiveSampler byTickets(ToLongBiFunction<RandomGenerator, Long> ticket) {
        return (weights, count, random) -> {
            long[] left =
                    Arrays.stream(weights).mapToLong(weight -> (long) weight).toArray();
            long total = Arrays.stream(left).sum();
            int[] picked = new int[count];
            for (int pick = 0; pick < count; pick++) {
                int index = WeightedSamplers.holderOf(ticket.applyAsLong(random, total), left);
                total -= left[index];
                left[index] = 0;
                picked[pick] = index;
            }
            return picked;
        };
    }

    /** Is sound, but for what it then does to the picks. */
    static SuccessiveSampler then(UnaryOperator<int[]> change) {
        return (weights, count, random) -> change.apply(oneByOne(weights, count, random));
    }

    /** Is sound on up to so many weights. */
    static SuccessiveSampler beyond(int length, SuccessiveSampler faulty) {
        return (weights, count, random) ->
                weights.length > length ? faulty.pick(weights, count, random) : subtracting(weights, count, random);
    }
}
