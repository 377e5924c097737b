package org.stmatch.simulation.internal;

/** The seeds of the sample paths and of the policy's own draws. */
public record Seeds(long pathSeed, long policySeed) {
    public static Seeds of(long seed) {
        return new Seeds(seed, seed);
    }

    /** Returns the same sample paths with other draws for the policy. */
    public Seeds redrawn() {
        return new Seeds(pathSeed, ~policySeed);
    }
}
