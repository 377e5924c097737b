package org.stmatch.verification.internal.samplers;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.stmatch.internal.ArrayMath;
import org.stmatch.sampling.internal.WholeWeights;

/**
 * The built-in vectors of 100,000 entries. Probabilities are multiples of a power of two, so that
 * sums are exact in a double.
 */
final class LongVectors {
    static final int LENGTH = 100_000;
    static final int FEW_SAMPLES = 64;

    /** Just under half of a float's step in [0.5, 1), so that a float sum there loses it. */
    private static final double TINY = 15 * 0x1p-29;

    private LongVectors() {}

    static List<IntFunction<SamplerInput>> shapes(SamplerSettings settings) {
        return settings.usesGivenVectors() || settings.maxLength() < LENGTH
                ? List.of()
                : settings.subject().longInputs(settings.inputs());
    }

    static SamplerInput risingWeights(int length, InputSpace inputs) {
        double[] weights =
                ArrayMath.tabulate(length, i -> i % 1000 == 0 || i == length - 1 ? 0 : 30_000 + 10_000 * (i % 7) + i);
        long limit = inputs.wholeWeightsUpTo();
        return new SamplerInput(limit > 0 ? WholeWeights.scaledTo(weights, limit) : weights);
    }

    static SamplerInput oneWeightBeforeTinyOnes(int length) {
        return filled(length, i -> i == 0 ? 1 : 2 * TINY);
    }

    /**
     * The sum passes 65,536, where a float doubles each of the light entries. Too many can be proved in a few samples
     * and too few cannot, since a sound sampler may take them all together, and rarely.
     */
    static SamplerInput heavyThenLight(int length) {
        int heavy = length / 10 * 7;
        double[] vector = ArrayMath.tabulate(
                length, i -> i % 1000 < 2 ? i % 1000 : i < heavy ? (59 + i % 5) / 64.0 : 33 * 0x1p-13);
        vector[length - 2] = 0;
        vector[length - 1] = 0;
        vector[length - 2] = Math.ceil(ArrayMath.sum(vector)) - ArrayMath.sum(vector);
        return new SamplerInput(vector);
    }

    static SamplerInput heavyLast(int length) {
        return filled(length, i -> i == 0 ? 0 : i < length - 1 ? 0x1p-18 : 1 - (length - 2) * 0x1p-18);
    }

    /** Returns a vector that sums to 1, nearly all of it at one index. */
    static SamplerInput oneLargeAmongTiny(int heavy, int length) {
        return filled(length, i -> i == heavy ? 1 - (length - 1) * TINY : TINY);
    }

    private static SamplerInput filled(int length, IntToDoubleFunction entry) {
        return new SamplerInput(ArrayMath.tabulate(length, entry));
    }
}
