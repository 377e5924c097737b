package org.stmatch.simulation.internal;

/** The seeds of the sample paths and of the policy's own draws. */
public record Streams(long pathSeed, long policySeed) {
    public static Streams of(long seed) {
        return new Streams(seed, seed);
    }

    /** Returns the same sample paths with other draws for the policy. */
    public Streams redrawn() {
        return new Streams(pathSeed, ~policySeed);
    }
}
