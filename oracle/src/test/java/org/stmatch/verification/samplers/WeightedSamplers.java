package org.stmatch.verification.samplers;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.function.ToLongBiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stmatch.sampling.WeightedSampler;

/** Weighted samplers, sound and broken. */
public final class WeightedSamplers {
    private WeightedSamplers() {}

    /** A binary search in running sums, for the first that is above the draw. */
    public static IntSupplier search(double[] weights, RandomGenerator random) {
        return searchIn(runningSums(overLargest(weights)), random::nextDouble);
    }

    /** Picks any index, and keeps it with a chance in proportion to its weight. */
    static IntSupplier rejection(double[] weights, RandomGenerator random) {
        double[] shares = overLargest(weights);
        return () -> {
            int index = random.nextInt(shares.length);
            while (random.nextDouble() >= shares[index]) {
                index = random.nextInt(shares.length);
            }
            return index;
        };
    }

    /** One pass for each draw, with a float for each entry. */
    static IntSupplier reservoir(double[] weights, RandomGenerator random) {
        double[] shares = overLargest(weights);
        return () -> {
            int held = -1;
            double total = 0;
            for (int i = 0; i < shares.length; i++) {
                total += shares[i];
                held = shares[i] > 0 && random.nextFloat() < shares[i] / total ? i : held;
            }
            return held;
        };
    }

    static double[] overLargest(double[] weights) {
        double largest = Arrays.stream(weights).max().orElseThrow();
        return Arrays.stream(weights).map(weight -> weight / largest).toArray();
    }

    static double[] runningSums(double[] weights) {
        double[] sums = weights.clone();
        for (int i = 1; i < sums.length; i++) {
            sums[i] += sums[i - 1];
        }
        return sums;
    }

    static IntSupplier searchIn(double[] sums, DoubleSupplier uniform) {
        return () -> {
            double target = uniform.getAsDouble() * sums[sums.length - 1];
            int low = 0;
            int high = sums.length - 1;
            while (low < high) {
                int middle = (low + high) / 2;
                low = sums[middle] > target ? low : middle + 1;
                high = sums[middle] > target ? middle : high;
            }
            return low;
        };
    }

    public static IntSupplier unscaled(double[] weights, RandomGenerator random) {
        return searchIn(runningSums(weights), random::nextDouble);
    }

    static IntSupplier floatSums(double[] weights, RandomGenerator random) {
        double[] sums = overLargest(weights);
        sums[0] = (float) sums[0];
        for (int i = 1; i < sums.length; i++) {
            sums[i] = (float) (sums[i - 1] + sums[i]);
        }
        return searchIn(sums, random::nextDouble);
    }

    /** Takes the total from the far end, so that it may exceed the last running sum by round-off. */
    static IntSupplier totalFromTheEnd(double[] weights, RandomGenerator random) {
        double[] shares = overLargest(weights);
        double[] sums = runningSums(shares);
        sums[sums.length - 1] = IntStream.range(0, shares.length)
                .mapToDouble(i -> shares[shares.length - 1 - i])
                .reduce(0, Double::sum);
        return searchIn(sums, random::nextDouble);
    }

    static IntSupplier narrowIndex(double[] weights, RandomGenerator random) {
        IntSupplier sound = search(weights, random);
        return () -> (char) sound.getAsInt();
    }

    static IntSupplier firstDrawTooLow(double[] weights, RandomGenerator random) {
        double[] range = {0};
        return searchIn(runningSums(overLargest(weights)), () -> random.nextDouble() * Math.min(1, range[0] += 0.5));
    }

    /** Has the right shares in the long run, but steps through them. */
    static IntSupplier takesTurns(double[] weights, RandomGenerator random) {
        double[] place = {random.nextDouble()};
        return searchIn(runningSums(overLargest(weights)), () -> place[0] = (place[0] + 0.6180339887) % 1);
    }

    static IntSupplier sumsInPlace(double[] weights, RandomGenerator random) {
        IntSupplier sound = search(weights, random);
        Arrays.parallelPrefix(weights, Double::sum);
        return sound;
    }

    static WeightedSampler sharesItsTable() {
        IntSupplier[] latest = new IntSupplier[1];
        return (weights, random) -> {
            latest[0] = search(weights, random);
            return () -> latest[0].getAsInt();
        };
    }

    /** Takes whole weights, and draws a ticket under their total. */
    static WeightedSampler byTickets(ToLongBiFunction<RandomGenerator, Long> ticket) {
        return (weights, random) -> {
            long[] whole =
                    Arrays.stream(weights).mapToLong(weight -> (long) weight).toArray();
            long total = Arrays.stream(whole).sum();
            return () -> holderOf(ticket.applyAsLong(random, total), whole);
        };
    }

    static int holderOf(long ticket, long[] weights) {
        int index = 0;
        for (long rest = ticket - weights[0]; rest >= 0; rest -= weights[index]) {
            index++;
        }
        return index;
    }
}
