package org.stmatch.sampling;

/** A coin that leads a sampler down each of its branches in turn, depth first. */
final class Branches implements Coin {
    /** Deep enough for a loop of fair flips to become less likely than any double can tell from 0 beside 1. */
    private static final int MAX_DEPTH = 256;

    private final double[] chances = new double[MAX_DEPTH];
    private final boolean[] outcomes = new boolean[MAX_DEPTH];
    private int planned;
    private int depth;

    /** Stops a branch that is too deep to follow. An error, so that a sampler's own handlers let it through. */
    static final class TooDeep extends Error {
        private static final long serialVersionUID = 1;

        TooDeep() {
            super("the branch is too deep to enumerate", null, false, false);
        }
    }

    @Override
    public boolean flip(double probability) {
        if (!(probability > 0 && probability < 1)) {
            return probability >= 1;
        }
        if (depth == MAX_DEPTH) {
            throw new TooDeep();
        }
        if (depth == planned) {
            chances[depth] = probability;
            outcomes[depth] = true;
            planned++;
        } else if (chances[depth] != probability) {
            throw notRepeatable();
        }
        return outcomes[depth++];
    }

    /** Returns the probability of the branch that was just followed. */
    double probability() {
        if (depth < planned) {
            throw notRepeatable();
        }
        double product = 1;
        for (int i = 0; i < depth; i++) {
            product *= outcomes[i] ? chances[i] : 1 - chances[i];
        }
        return product;
    }

    /** Turns to the next branch, and returns whether there is one. */
    boolean advance() {
        while (planned > 0 && !outcomes[planned - 1]) {
            planned--;
        }
        depth = 0;
        if (planned > 0) {
            outcomes[planned - 1] = false;
        }
        return planned > 0;
    }

    private static IllegalStateException notRepeatable() {
        return new IllegalStateException("the sampler asked for different flips after the same outcomes;"
                + " it must keep no state between calls and take all its chance from the coin");
    }
}
