package org.stmatch.verification.samplers;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stmatch.sampling.SubsetSampler;

/** Samplers with the right marginals, each written in its own way and none with the reference's code. */
public final class SoundSamplers {
    private SoundSamplers() {}

    /** The textbook's pivotal method: it moves mass within a copy, and settles entries within epsilon of an end. */
    public static SubsetSampler pivotal(double epsilon, ToDoubleFunction<RandomGenerator> uniform) {
        return (p, random) -> duels(p, inOrder(p), epsilon, chance -> uniform.applyAsDouble(random) < chance);
    }

    public static SubsetSampler pivotal() {
        return pivotal(1e-12, RandomGenerator::nextDouble);
    }

    /** Compares the bits of each chance with fair flips, one at a time. */
    static SubsetSampler pivotalFromBooleans() {
        return (p, random) -> duels(p, inOrder(p), 1e-12, chance -> {
            for (double rest = 2 * chance; ; rest = 2 * (rest >= 1 ? rest - 1 : rest)) {
                if (random.nextBoolean() != rest >= 1) {
                    return rest >= 1;
                }
            }
        });
    }

    /** Draws again until the value lies strictly inside a window, which both extremes miss. */
    static double byRejection(RandomGenerator random) {
        double draw = random.nextDouble();
        while (draw <= 0.125 || draw >= 0.625) {
            draw = random.nextDouble();
        }
        return 2 * (draw - 0.125);
    }

    /** Deville's systematic method: one draw in each unit stretch, conditioned on the unit that straddles its start. */
    public static int[] deville(double[] p, RandomGenerator random) {
        IntStream.Builder chosen = IntStream.builder();
        double filled = 0;
        boolean taken = false;
        for (int i = 0; i < p.length; i++) {
            if (p[i] == 1) {
                chosen.add(i);
            } else if (filled + p[i] < 1) {
                if (!taken && random.nextDouble() * (1 - filled) < p[i]) {
                    chosen.add(i);
                    taken = true;
                }
                filled += p[i];
            } else {
                double spill = filled + p[i] - 1;
                boolean opensNext = taken && random.nextDouble() * filled < spill;
                if (!taken || opensNext) {
                    chosen.add(i);
                }
                taken = opensNext;
                filled = spill;
            }
        }
        return chosen.build().toArray();
    }

    /** Madow's systematic sampling as it is usually typed, round-off and all. */
    public static int[] systematic(double[] p, RandomGenerator random) {
        int[] chosen = new int[p.length];
        int size = 0;
        double point = random.nextDouble();
        double sum = 0;
        for (int i = 0; i < p.length; i++) {
            sum += p[i];
            if (point < sum) {
                chosen[size++] = i;
                point++;
            }
        }
        return Arrays.copyOf(chosen, size);
    }

    static int[] systematicByFloors(double[] p, RandomGenerator random) {
        double[] sums = new double[p.length + 1];
        sums[0] = random.nextDouble();
        for (int i = 0; i < p.length; i++) {
            sums[i + 1] = sums[i] + p[i];
        }
        return IntStream.range(0, p.length)
                .map(i -> p.length - 1 - i)
                .filter(i -> Math.floor(sums[i + 1]) > Math.floor(sums[i]))
                .toArray();
    }

    /** Brewer's draw-by-draw method. */
    static int[] brewer(double[] p, RandomGenerator random) {
        double[] state = settled(p);
        double left = Math.rint(Arrays.stream(state).filter(entry -> entry < 1).sum());
        double rest = left;
        for (; left > 0; left--) {
            double[] weights = new double[p.length];
            for (int i = 0; i < p.length; i++) {
                weights[i] = state[i] == 1 ? 0 : p[i] * (rest - p[i]) / (rest - p[i] * left);
            }
            int next = pick(weights, random::nextDouble);
            rest -= p[next];
            state[next] = 1;
        }
        return ones(state);
    }

    /** Tillé's elimination method: from all units down to the wanted number, one at a time. */
    static int[] tille(double[] p, RandomGenerator random) {
        double[] before = Arrays.stream(p).map(entry -> entry > 1e-9 ? 1 : 0).toArray();
        double[] state = before.clone();
        for (int size = ones(state).length - 1;
                size >= Math.rint(Arrays.stream(p).sum());
                size--) {
            double[] after = scaledTo(p, size);
            double[] weights = new double[p.length];
            for (int i = 0; i < p.length; i++) {
                weights[i] = state[i] == 1 ? 1 - after[i] / before[i] : 0;
            }
            state[pick(weights, random::nextDouble)] = 0;
            before = after;
        }
        return ones(state);
    }

    /** Sampford's method, which starts again whenever a unit is drawn twice. */
    static int[] sampford(double[] p, RandomGenerator random) {
        double[] settled = settled(p);
        double[] open = Arrays.stream(settled).map(entry -> entry % 1).toArray();
        double[] odds = Arrays.stream(open).map(entry -> entry / (1 - entry)).toArray();
        long wanted = Math.round(Arrays.stream(open).sum());
        double[] state = settled.clone();
        int drawn = 0;
        while (drawn < wanted) {
            int next = pick(drawn == 0 ? open : odds, random::nextDouble);
            if (state[next] == 1) {
                state = settled.clone();
                drawn = 0;
            } else {
                state[next] = 1;
                drawn++;
            }
        }
        return ones(state);
    }

    static int[] duels(double[] p, int[] order, double epsilon, DoublePredicate flip) {
        double[] state = p.clone();
        int open = duelsButTheLast(state, order, epsilon, flip);
        if (open >= 0) {
            state[open] = flip.test(state[open]) ? 1 : 0;
        }
        return ones(state);
    }

    /** Settles all entries but at most one, and returns that one's index or -1. */
    static int duelsButTheLast(double[] state, int[] order, double epsilon, DoublePredicate flip) {
        int open = -1;
        for (int next : order) {
            state[next] = cleaned(state[next], epsilon);
            if (open >= 0 && isOpen(state[next])) {
                double sum = state[open] + state[next];
                boolean wins = flip.test(sum < 1 ? state[open] / sum : (1 - state[next]) / (2 - sum));
                state[wins ? open : next] = cleaned(Math.min(1, sum), epsilon);
                state[wins ? next : open] = cleaned(Math.max(0, sum - 1), epsilon);
                open = isOpen(state[open]) ? open : -1;
            }
            open = isOpen(state[next]) ? next : open;
        }
        return open;
    }

    static int[] inOrder(double[] p) {
        int[] order = new int[p.length];
        Arrays.setAll(order, i -> i);
        return order;
    }

    static int[] ones(double[] state) {
        int[] chosen = new int[state.length];
        int size = 0;
        for (int i = state.length - 1; i >= 0; i--) {
            if (state[i] == 1) {
                chosen[size++] = i;
            }
        }
        return Arrays.copyOf(chosen, size);
    }

    /** Returns an index of positive weight, in proportion to it. */
    static int pick(double[] weights, DoubleSupplier uniform) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double rest = uniform.getAsDouble() * total;
        int picked = -1;
        for (int i = 0; i < weights.length && rest >= 0; i++) {
            picked = weights[i] > 0 ? i : picked;
            rest -= weights[i];
        }
        return picked;
    }

    /** Returns probabilities in proportion to the given ones, capped at 1, that add up to a size. */
    private static double[] scaledTo(double[] p, int size) {
        double[] scaled = new double[p.length];
        for (int capped = 0, before = -1; capped > before; capped = ones(scaled).length) {
            before = capped;
            double open = 0;
            for (int i = 0; i < p.length; i++) {
                open += scaled[i] < 1 ? p[i] : 0;
            }
            for (int i = 0; i < p.length; i++) {
                scaled[i] = scaled[i] < 1 && p[i] > 0 ? cleaned(p[i] * (size - capped) / open, 1e-9) : scaled[i];
            }
        }
        return scaled;
    }

    private static double[] settled(double[] p) {
        return Arrays.stream(p).map(entry -> cleaned(entry, 1e-9)).toArray();
    }

    private static double cleaned(double entry, double epsilon) {
        return entry <= epsilon || entry >= 1 - epsilon ? Math.min(1, Math.rint(entry)) : entry;
    }

    private static boolean isOpen(double entry) {
        return entry > 0 && entry < 1;
    }
}
