package org.stmatch.verification.samplers;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.random.RandomGenerator;
import org.stmatch.sampling.Coin;
import org.stmatch.sampling.SubsetSampler;

/** Samplers with one fault each. */
public final class BrokenSamplers {
    private static final SubsetSampler SOUND = SoundSamplers.pivotal();

    private BrokenSamplers() {}

    public static int[] independentCoins(double[] p, RandomGenerator random) {
        return coins(p, Coin.of(random));
    }

    static int[] coins(double[] p, Coin coin) {
        double[] state = new double[p.length];
        Arrays.setAll(state, i -> coin.flip(p[i]) ? 1 : 0);
        return SoundSamplers.ones(state);
    }

    static int[] duelsInRandomOrder(double[] p, RandomGenerator random) {
        int[] order = new int[p.length];
        for (int i = 0; i < p.length; i++) {
            int place = random.nextInt(i + 1);
            order[i] = order[place];
            order[place] = i;
        }
        return SoundSamplers.duels(p, order, 1e-12, Coin.of(random)::flip);
    }

    static int[] successiveWeightedDraws(double[] p, RandomGenerator random) {
        double sum = Arrays.stream(p).sum();
        double[] weights = p.clone();
        int[] chosen = new int[(int) sum + (random.nextDouble() < sum % 1 ? 1 : 0)];
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = SoundSamplers.pick(weights, random::nextDouble);
            weights[chosen[i]] = 0;
        }
        return chosen;
    }

    public static int[] droppedLastUnit(double[] p, RandomGenerator random) {
        double[] state = p.clone();
        SoundSamplers.duelsButTheLast(state, SoundSamplers.inOrder(p), 1e-12, Coin.of(random)::flip);
        return SoundSamplers.ones(state);
    }

    static int[] flipsBiasedByOnePercent(double[] p, RandomGenerator random) {
        return SoundSamplers.duels(p, SoundSamplers.inOrder(p), 1e-12, chance -> random.nextDouble() < 0.99 * chance);
    }

    interface Distortion {
        double entry(double[] p, int index);
    }

    /** Samples soundly from a vector whose fractional entries are not quite those given. */
    static SubsetSampler distorting(Distortion distortion) {
        return (p, random) -> {
            double[] distorted = new double[p.length];
            Arrays.setAll(distorted, i -> p[i] == 0 || p[i] == 1 ? p[i] : distortion.entry(p, i));
            return SOUND.sample(distorted, random);
        };
    }

    /** Scales the vector so that its sum is the whole number below, as a fixed-size method would. */
    static SubsetSampler scalesFractionalSums() {
        return (p, random) -> {
            double sum = Arrays.stream(p).sum();
            double scale = sum > 1 ? Math.min(1, Math.floor(sum + 1e-9) / sum) : 1;
            return distorting((vector, i) -> scale * vector[i]).sample(p, random);
        };
    }

    /** Has {@code <=} where {@code <} is meant, which shows only on a draw of exactly 0. */
    static int[] atMostForLessThan(double[] p, RandomGenerator random) {
        double[] state = p.clone();
        for (int i = 0; i < p.length; i++) {
            state[i] = p[i] == 0 && random.nextDouble() <= p[i] ? 1 : p[i];
        }
        return SOUND.sample(state, random);
    }

    /** Is wrong only when the draw equals a running sum that a zero follows. */
    static int[] zeroAtItsThreshold(double[] p, RandomGenerator random) {
        double draw = random.nextDouble();
        boolean hit = p.length > 1 && p[0] % 1 > 0 && p[1] == 0 && draw == p[0];
        return hit ? new int[] {1} : SOUND.sample(p, random);
    }

    static int[] drawRoundedToFloat(double[] p, RandomGenerator random) {
        double[] state = p.clone();
        for (int i = 0; i < p.length; i++) {
            state[i] = p[i] == 1 && (float) random.nextDouble() >= p[i] ? 0 : p[i];
        }
        return SOUND.sample(state, random);
    }

    static int[] outOfRangeWhenMostAreOne(double[] p, RandomGenerator random) {
        int[] chosen = SOUND.sample(p, random);
        if (p.length > 3 && 4 * SoundSamplers.ones(p).length >= 3 * p.length) {
            chosen[0] = p.length;
        }
        return chosen;
    }

    static int[] repeatsAnIndex(double[] p, RandomGenerator random) {
        int[] chosen = SOUND.sample(p, random);
        return chosen.length > 2 ? Arrays.copyOf(chosen, chosen.length + 1) : chosen;
    }

    static int[] changesItsInput(double[] p, RandomGenerator random) {
        int[] chosen = SOUND.sample(p, random);
        Arrays.stream(chosen).forEach(index -> p[index] = 1);
        return chosen;
    }

    static int[] nullForNothing(double[] p, RandomGenerator random) {
        int[] chosen = SOUND.sample(p, random);
        return chosen.length == 0 && p.length > 0 ? null : chosen;
    }

    static int[] recursesWithoutEnd(double[] p, RandomGenerator random) {
        return p.length == 200 ? recursesWithoutEnd(p, random) : SOUND.sample(p, random);
    }

    public static int[] refusesFractionalSums(double[] p, RandomGenerator random) {
        double sum = Arrays.stream(p).sum();
        if (Math.abs(sum - Math.rint(sum)) > 1e-12) {
            throw new IllegalArgumentException("the sum is not whole");
        }
        return SOUND.sample(p, random);
    }

    /** Walks past the last entry when round-off leaves the sum just under the largest draw. */
    static int[] runsOffTheEnd(double[] p, RandomGenerator random) {
        if (Arrays.stream(p).sum() != 1) {
            return SOUND.sample(p, random);
        }
        double draw = random.nextDouble();
        int index = 0;
        for (double sum = p[0]; sum <= draw; sum += p[index]) {
            index++;
        }
        return new int[] {index};
    }

    static SubsetSampler reusesItsOutput() {
        Map<Integer, int[]> buffers = new HashMap<>();
        return (p, random) -> {
            int[] chosen = SOUND.sample(p, random);
            int[] buffer = buffers.computeIfAbsent(chosen.length, int[]::new);
            System.arraycopy(chosen, 0, buffer, 0, chosen.length);
            return buffer;
        };
    }

    /** Has the right law on every call, but not from the generator that it is given. */
    static SubsetSampler ownRandomness() {
        RandomGenerator own = new SplittableRandom(7);
        return (p, random) -> SOUND.sample(p, own);
    }

    static SubsetSampler remembersItsInputByIdentity() {
        double[][] remembered = new double[2][];
        return (p, random) -> {
            if (remembered[0] != p) {
                remembered[0] = p;
                remembered[1] = p.clone();
            }
            return SOUND.sample(remembered[1], random);
        };
    }

    static SubsetSampler carriesADrawOver() {
        double[] last = {0};
        return SoundSamplers.pivotal(1e-12, random -> {
            last[0] = (last[0] + random.nextDouble()) % 1;
            return last[0];
        });
    }

    static SubsetSampler drawsForEverAfterZero() {
        return SoundSamplers.pivotal(1e-12, random -> {
            double draw = random.nextDouble();
            while (draw == 0) {
                draw *= random.nextDouble();
            }
            return draw;
        });
    }

    static SubsetSampler hangsOnZero() {
        return SoundSamplers.pivotal(1e-12, random -> {
            double draw = random.nextDouble();
            return draw == 0 ? hang() : draw;
        });
    }

    /** Never returns of its own accord, but takes no processor time from the other tests. */
    static double hang() {
        while (!Thread.currentThread().isInterrupted()) {
            LockSupport.park();
        }
        return 0;
    }
}
