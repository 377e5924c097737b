package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.sampling.internal.WholeWeights;

/** Vectors of weights: finite, at least 0, and not all 0. */
final class WeightSpace extends InputSpace {
    private final long wholeUpTo;

    /** Takes the limits on whole weights that the sampler and the check have set, each 0 if it has set none. */
    WeightSpace(long samplersLimit, long checksLimit) {
        if (samplersLimit < 0) {
            throw new IllegalArgumentException("the sampler's wholeWeightsUpTo() returned " + samplersLimit
                    + "; return the largest total that it takes, or 0 if it takes any weights");
        }
        wholeUpTo = LongStream.of(samplersLimit, checksLimit)
                .filter(limit -> limit > 0)
                .min()
                .orElse(0);
    }

    @Override
    public long wholeWeightsUpTo() {
        return wholeUpTo;
    }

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
    Optional<String> objection(double[] weights) {
        if (isDeclared(weights)) {
            return Optional.empty();
        }
        return Optional.of("takes only " + declaration() + ", but was given " + ProbabilityVectors.text(weights)
                + "; give it such weights, or change wholeWeightsUpTo");
    }

    private boolean isDeclared(double[] weights) {
        return wholeUpTo == 0 || WholeWeights.fit(weights, wholeUpTo);
    }

    private String declaration() {
        return "whole weights that add up to at most " + Figures.count(wholeUpTo);
    }

    @Override
    Domain domain(List<double[]> given) {
        Predicate<double[]> legal = weights -> areWeights(weights) && isDeclared(weights);
        if (given.isEmpty()) {
            return new Domain(false, legal);
        }
        boolean whole = given.stream().allMatch(WholeWeights::areWhole);
        return new Domain(
                false, legal.and(Domain.entriesLike(given)).and(weights -> !whole || WholeWeights.areWhole(weights)));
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
    boolean isWhole(double[] weights) {
        return WholeWeights.fit(weights, wholeUpTo > 0 ? wholeUpTo : Integer.MAX_VALUE);
    }

    @Override
    Optional<String> adviceToDeclare(double[] witness) {
        return Optional.of(
                        "it did not fail on small whole weights; if it takes no others, override wholeWeightsUpTo() to return their largest total")
                .filter(advice -> witness.length <= SubsetCounts.SHORT && !WholeWeights.areWhole(witness));
    }

    @Override
    String scope() {
        return wholeUpTo == 0 ? "" : ", on " + declaration();
    }
}
