package org.stmatch.verification.internal.stats;

/**
 * The run counts at which a sequential test may look at its data, and each look's share of alpha. The grid is fixed
 * in advance and the shares sum to at most 1, so a test may skip looks and stop at any of them.
 */
public final class StoppingSchedule {
    /** Fewer runs give no usable variance. */
    public static final int LEAST_RUNS = 8;

    /** Close together, because here a slow policy is decided. Later looks are √2 apart. */
    private static final int[] FIRST_LOOKS = {LEAST_RUNS, 12, 16, 18, 20, 22, 24, 28, 32, 36, 40, 46, 54, 64};

    private static final int EVEN_LOOKS = 38;
    private static final double EVEN_SHARE = 1.0 / 42;

    /** Early estimates are rough, and too many runs cost a slow policy much time. */
    private static final double MOST_GROWTH = 1.5;

    private StoppingSchedule() {}

    /** Returns the runs at the next look: the first that reaches the wanted runs, within a limit on growth. */
    public static long next(long runs, double wanted) {
        return runsAt(indexOf(Math.max(runs + 1, (long) Math.min(wanted, (double) runs * MOST_GROWTH))));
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
        int last = FIRST_LOOKS.length - 1;
        int past = index - last;
        return past <= 0
                ? FIRST_LOOKS[index]
                : Math.round(Math.scalb(FIRST_LOOKS[last] * (past % 2 == 0 ? 1 : Math.sqrt(2)), past / 2));
    }
}
