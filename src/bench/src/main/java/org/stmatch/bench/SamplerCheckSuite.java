package org.stmatch.bench;

import java.util.List;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.sampling.PivotalSampler;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerResult;

/** What a default check of each kind of sampler costs, and how hard it looks. */
final class SamplerCheckSuite {
    private SamplerCheckSuite() {}

    static void run() {
        Table.start(
                "A default check of a sound sampler",
                List.of("sampler", "verdict", "seconds", "the message's last line"));
        row("subsets", SamplerCheck.of(SamplerCheckSuite::pivotal));
        row("weights", SamplerCheck.ofWeighted(SamplerCheckSuite::search));
        row("successive", SamplerCheck.ofSuccessive(SamplerCheckSuite::oneByOne));
    }

    private static void row(String name, SamplerCheck check) {
        long start = System.nanoTime();
        SamplerResult result = check.report();
        String seconds = Figures.fixed((System.nanoTime() - start) / 1e9, 1);
        String message = result.message();
        Table.row(List.of(name, result.verdict().name(), seconds, message.substring(message.lastIndexOf('\n') + 1)));
    }

    /** Hides the reference sampler's coin, so that the check samples and does not enumerate. */
    private static int[] pivotal(double[] probabilities, RandomGenerator random) {
        return new PivotalSampler().sample(probabilities, random);
    }

    /** A binary search in running sums, for the first that is above the draw. */
    private static IntSupplier search(double[] weights, RandomGenerator random) {
        double largest = ArrayMath.max(weights);
        double[] sums = new double[weights.length];
        for (int i = 0; i < sums.length; i++) {
            sums[i] = (i == 0 ? 0 : sums[i - 1]) + weights[i] / largest;
        }
        return () -> {
            double target = random.nextDouble() * sums[sums.length - 1];
            int low = 0;
            for (int high = sums.length - 1; low < high; ) {
                int middle = (low + high) / 2;
                if (sums[middle] > target) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            return low;
        };
    }

    private static int[] oneByOne(double[] weights, int count, RandomGenerator random) {
        double[] left = weights.clone();
        int[] picked = new int[count];
        for (int pick = 0; pick < count; pick++) {
            picked[pick] = search(left, random).getAsInt();
            left[picked[pick]] = 0;
        }
        return picked;
    }
}
