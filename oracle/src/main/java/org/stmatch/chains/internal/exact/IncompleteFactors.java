package org.stmatch.chains.internal.exact;

/** Relaxed incomplete LU factors. No three states are all linked, so only the pivots differ from the matrix. */
final class IncompleteFactors implements Preconditioner {
    /** How much of the dropped fill goes to the diagonal. It speeds up long queues, but all of it is unstable. */
    private static final double RELAXATION = 0.95;

    private final RateMatrix generator;
    private final StateSpace space;
    private final double[] upRates;
    private final double[] inversePivots;
    private final double[] fromAbove;

    IncompleteFactors(RateMatrix generator) {
        this.generator = generator;
        space = generator.space;
        upRates = new double[space.states()];
        inversePivots = new double[space.states()];
        fromAbove = new double[space.states()];
        for (int link = 0; link < space.links(); link++) {
            upRates[space.below[link]] += generator.upRate(link);
        }
    }

    @Override
    public void factorise() {
        double discount = generator.discount();
        for (int state = 0; state < upRates.length; state++) {
            double pivot = discount + upRates[state];
            for (int link = space.firstLink[state]; link < space.firstLink[state + 1]; link++) {
                int below = space.below[link];
                double returning = RELAXATION * upRates[below] + (1 - RELAXATION) * generator.upRate(link);
                pivot += generator.downRates[link] * Math.max(0, 1 - returning * inversePivots[below]);
            }
            inversePivots[state] = 1 / pivot;
        }
    }

    @Override
    public void solve(double[] source, double[] result) {
        int[] firstLink = space.firstLink;
        for (int state = 0; state < source.length; state++) {
            double sum = source[state];
            for (int link = firstLink[state]; link < firstLink[state + 1]; link++) {
                sum += generator.downRates[link] * result[space.below[link]];
            }
            result[state] = sum * inversePivots[state];
        }
        for (int state = source.length - 1; state >= 0; state--) {
            double value = result[state] + fromAbove[state] * inversePivots[state];
            fromAbove[state] = 0;
            result[state] = value;
            for (int link = firstLink[state]; link < firstLink[state + 1]; link++) {
                fromAbove[space.below[link]] += generator.upRate(link) * value;
            }
        }
    }
}
