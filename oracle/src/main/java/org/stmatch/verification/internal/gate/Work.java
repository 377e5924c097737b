package org.stmatch.verification.internal.gate;

/**
 * Simulation that is still to be done, for advice on budgets and for the clock.
 *
 * @param seconds on the threads that the check has
 */
record Work(double arrivals, double seconds) {
    static final Work NONE = new Work(0, 0);

    Work plus(Work other) {
        return new Work(arrivals + other.arrivals, seconds + other.seconds);
    }
}
