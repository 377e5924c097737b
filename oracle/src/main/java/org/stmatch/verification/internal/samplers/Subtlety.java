package org.stmatch.verification.internal.samplers;

/** How hard a piece of evidence is to follow, plainest first. */
enum Subtlety {
    PLAIN,

    /** A successive sampler picks a weight of 0, at any pick. */
    ZERO_PICKED,

    /** An event of a pick after the first. */
    LATER_PICK,

    /** An event that is counted over many picks together. */
    POOLED_PICKS,

    /** Wrong marginals also change how often a draw repeats, so this speaks of dependence only where they are right. */
    REPEATED_DRAW,

    EXTREME_DRAW
}
