package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.stmatch.internal.ArrayMath;

/** Vectors of weights: finite, at least 0, and not all 0. */
final class WeightSpace extends InputSpace {
    /** If a witness is this factor away from 1, its scale is taken to be part of the fault. */
    private static final double ORDINARY_SCALE = 1e3;

    @Override
    public void require(double[] vector) {
        if (!areWeights(vector)) {
            throw new IllegalArgumentException("weights must be finite, at least 0 and not all 0, but are "
                    + Arrays.toString(Arrays.copyOf(vector, Math.min(20, vector.length))));
        }
    }

    private static boolean areWeights(double[] vector) {
        return Arrays.stream(vector).allMatch(entry -> entry >= 0 && entry <= Double.MAX_VALUE)
                && Arrays.stream(vector).anyMatch(entry -> entry > 0);
    }

    @Override
    Optional<String> objection(double[] vector) {
        return Optional.empty();
    }

    @Override
    Domain domain(List<double[]> given) {
        Predicate<double[]> legal = WeightSpace::areWeights;
        return new Domain(false, given.isEmpty() ? legal : legal.and(Domain.entriesLike(given)));
    }

    @Override
    double[] chances(double[] weights) {
        return shares(weights);
    }

    /** Returns each weight's share. Only a weight of 0 gets a share of 0, and only a lone weight one of 1. */
    static double[] shares(double[] weights) {
        int exponent = Math.getExponent(ArrayMath.max(weights));
        double[] scaled = Arrays.stream(weights)
                .map(weight -> Math.scalb(weight, -exponent))
                .toArray();
        double total = ArrayMath.sum(scaled);
        double most = ProbabilityVectors.positives(weights) == 1 ? 1 : Math.nextDown(1.0);
        Arrays.setAll(
                scaled, i -> weights[i] == 0 ? 0 : Math.min(most, Math.max(Double.MIN_NORMAL, scaled[i] / total)));
        return scaled;
    }

    @Override
    double chosenOnAverage(double[] weights) {
        return 1;
    }

    @Override
    boolean hasUnusualScale(double[] weights) {
        double largest = ArrayMath.max(weights);
        return largest > ORDINARY_SCALE || largest < 1 / ORDINARY_SCALE;
    }

    @Override
    boolean isWhole(double[] weights) {
        return false;
    }

    @Override
    Optional<String> adviceToDeclare(double[] witness) {
        return Optional.empty();
    }

    @Override
    String scope() {
        return "";
    }
}
