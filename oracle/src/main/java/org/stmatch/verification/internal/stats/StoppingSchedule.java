package org.stmatch.verification.internal.stats;

/**
 * The run counts at which a sequential test may look at its data, and each look's share of alpha. The grid is fixed
 * in advance and the shares sum to at most 1, so a test may skip looks and stop at any of them.
 */
public final class StoppingSchedule {
    /** Fewer runs give no usable variance. */
    public static final int LEAST_RUNS = 8;

    private static final int FIRST = 32;
    private static final int EVEN_LOOKS = 28;
    private static final double EVEN_SHARE = 1.0 / 32;
    private static final int MOST_GROWTH = 8;

    private StoppingSchedule() {}

    public static long first(long affordable) {
        return Math.min(FIRST, affordable);
    }

    /** Returns the look after {@code runs} that is nearest above the runs wanted, without too long a leap. */
    public static long next(long runs, double wanted, long affordable) {
        long goal = Math.max(runs + 1, (long) Math.min(wanted, (double) runs * MOST_GROWTH));
        return Math.min(affordable, runsAt(indexOf(goal)));
    }

    /** Returns a look's share. The look at the end of the budget takes that of the grid point which it replaces. */
    public static double share(long runs) {
        double past = indexOf(runs) - EVEN_LOOKS;
        return past < 0 ? EVEN_SHARE : (1 - EVEN_LOOKS * EVEN_SHARE) / ((past + 1) * (past + 2));
    }

    private static int indexOf(long runs) {
        int index = 0;
        while (runsAt(index) < runs) {
            index++;
        }
        return index;
    }

    private static long runsAt(int index) {
        return Math.round(Math.scalb(FIRST * (index % 2 == 0 ? 1 : Math.sqrt(2)), index / 2));
    }
}
