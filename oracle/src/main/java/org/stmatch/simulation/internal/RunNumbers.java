package org.stmatch.simulation.internal;

/** The numbers of runs that are no ordinary ones, which count from 0. Baselines rest on them, so none may change. */
public final class RunNumbers {
    public static final long TICK_PILOT = Long.MAX_VALUE;
    public static final long LONG_RUN = Long.MIN_VALUE;

    /** The first of the runs that find which waits are late on a log. */
    public static final long LOG_PILOTS = Long.MIN_VALUE / 2;

    private RunNumbers() {}

    static long ofSegment(int segment) {
        return -1L - segment;
    }

    /** Returns words for a message, such as "run 3". */
    static String describe(long number) {
        if (number == TICK_PILOT || (number >= LOG_PILOTS && number < Integer.MIN_VALUE)) {
            return "a pilot run";
        }
        return number < 0 ? "a long run or its twin" : "run " + number;
    }
}
