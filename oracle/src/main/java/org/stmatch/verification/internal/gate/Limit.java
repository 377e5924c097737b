package org.stmatch.verification.internal.gate;

/**
 * What a gate holds a figure to. More is better.
 *
 * @param least the lowest value that the figure can have
 */
record Limit(double value, double tolerance, double least, double most) {

    /** Returns the value that a PASS must prove. */
    double toPass() {
        return value - tolerance;
    }
}
