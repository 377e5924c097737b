package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * The vectors that a witness may be.
 *
 * @param wholeSums whether a candidate must first be given a whole sum
 */
record Domain(boolean wholeSums, Predicate<double[]> contains) {
    /** A user who gives vectors may have a sampler that takes no others, so a witness keeps to what they share. */
    static Predicate<double[]> entriesLike(List<double[]> given) {
        double least = given.stream().flatMapToDouble(Arrays::stream).min().orElse(0);
        double most = given.stream().flatMapToDouble(Arrays::stream).max().orElse(0);
        boolean emptyToo = given.stream().anyMatch(vector -> vector.length == 0);
        boolean equal = given.stream().allMatch(Domain::hasEqualEntries);
        return vector -> (vector.length > 0 || emptyToo)
                && (!equal || hasEqualEntries(vector))
                && Arrays.stream(vector).allMatch(entry -> entry >= least && entry <= most);
    }

    private static boolean hasEqualEntries(double[] vector) {
        return Arrays.stream(vector).allMatch(entry -> entry == vector[0]);
    }
}
