package org.stmatch.verification.internal.samplers;

/** How hard a piece of evidence is to follow, plainest first. */
enum Subtlety {
    PLAIN,

    /** Wrong marginals also change how often a draw repeats, so this speaks of dependence only where they are right. */
    REPEATED_DRAW,

    EXTREME_DRAW
}
