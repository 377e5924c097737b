package org.stmatch.bench;

import java.util.Optional;

/** A general LP solver that maximises, and takes further rows between solves. */
interface Simplex extends AutoCloseable {
    /** Adds a variable from 0 to a limit. Variables are numbered from 0 in the order of adding. */
    void addVariable(double limit, double reward);

    /** Adds Σ factor × variable ≤ limit. */
    void addRow(int[] variables, double[] factors, double limit);

    /** Returns the variables' optimal values, or empty if the time ran out. */
    Optional<double[]> solve(long millis);

    @Override
    default void close() {}
}
