package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.sampling.internal.Probabilities;

/** Vectors of chances from 0 to 1. */
final class ProbabilitySpace extends InputSpace {
    private static final double ROUND_OFF = 1e-9;

    private final boolean wholeSumsOnly;

    ProbabilitySpace(boolean wholeSumsOnly) {
        this.wholeSumsOnly = wholeSumsOnly;
    }

    @Override
    public void require(double[] vector) {
        Probabilities.require(vector);
    }

    @Override
    public boolean wholeSumsOnly() {
        return wholeSumsOnly;
    }

    @Override
    Optional<String> objection(double[] vector) {
        double sum = Probabilities.sum(vector);
        if (!wholeSumsOnly || isNearlyWhole(sum)) {
            return Optional.empty();
        }
        return Optional.of("takes only whole sums, but " + ProbabilityVectors.text(vector) + " adds up to "
                + Figures.significant(sum, 12) + "; give it a vector with a whole sum");
    }

    @Override
    Domain domain(List<double[]> given) {
        Predicate<double[]> legal = vector -> Arrays.stream(vector).allMatch(entry -> entry >= 0 && entry <= 1);
        if (given.isEmpty()) {
            return new Domain(wholeSumsOnly, legal);
        }
        Predicate<double[]> alike = Domain.entriesLike(given);
        double[] sums = given.stream().mapToDouble(Probabilities::sum).toArray();
        if (Arrays.stream(sums).allMatch(ProbabilitySpace::isNearlyWhole)) {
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

    private static boolean isNearlyWhole(double sum) {
        return Math.abs(sum - Math.rint(sum)) <= ROUND_OFF;
    }

    @Override
    double[] chances(double[] vector) {
        return vector;
    }

    @Override
    double chosenOnAverage(double[] vector) {
        return Probabilities.sum(vector);
    }

    @Override
    boolean isWhole(double[] vector) {
        return Probabilities.hasWholeSum(vector);
    }

    @Override
    Optional<String> adviceToDeclare(double[] witness) {
        return Optional.of(
                "it failed only on fractional sums; if it takes only whole ones, override wholeSumsOnly() to say so");
    }

    @Override
    String scope() {
        return wholeSumsOnly ? ", on whole sums" : "";
    }
}
