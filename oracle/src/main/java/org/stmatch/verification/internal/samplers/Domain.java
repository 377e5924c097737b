package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.stmatch.internal.ArrayMath;
import org.stmatch.sampling.internal.Probabilities;

/**
 * The vectors that a witness may be. A user who gives vectors may have a sampler that takes no others, so a witness
 * then keeps to what those have in common: the range of their entries and, for probabilities, of their sums.
 *
 * @param wholeSums whether a candidate must first be given a whole sum
 */
record Domain(boolean wholeSums, Predicate<double[]> contains) {
    private static final double ROUND_OFF = 1e-9;

    static Domain of(SamplerSettings settings) {
        Predicate<double[]> legal = settings.kind()::takes;
        List<double[]> given = settings.vectors();
        if (given.isEmpty()) {
            return new Domain(settings.wholeSumsOnly(), legal);
        }
        double least = given.stream().flatMapToDouble(Arrays::stream).min().orElse(0);
        double most = given.stream().flatMapToDouble(Arrays::stream).max().orElse(0);
        boolean emptyToo = given.stream().anyMatch(vector -> vector.length == 0);
        Predicate<double[]> alike = legal.and(vector -> (vector.length > 0 || emptyToo)
                && Arrays.stream(vector).allMatch(entry -> entry >= least && entry <= most));
        if (settings.kind() == SamplerKind.WEIGHTED) {
            return new Domain(false, alike);
        }
        double[] sums = given.stream().mapToDouble(Probabilities::sum).toArray();
        if (Arrays.stream(sums).allMatch(sum -> Math.abs(sum - Math.rint(sum)) <= ROUND_OFF)) {
            return new Domain(
                    true,
                    alike.and(vector -> Arrays.stream(sums)
                            .anyMatch(sum -> Math.abs(sum - ArrayMath.sum(vector)) <= 2 * ROUND_OFF)));
        }
        return new Domain(
                false,
                alike.and(vector -> ArrayMath.sum(vector) <= ArrayMath.max(sums)
                        && (ArrayMath.sum(vector) > 0 || ArrayMath.min(sums) == 0)));
    }
}
