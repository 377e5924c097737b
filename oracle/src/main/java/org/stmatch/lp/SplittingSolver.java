package org.stmatch.lp;

/** Runs {@link DouglasRachford} passes on a {@link Shortlist}, and decides when to restart, revise and certify. */
final class SplittingSolver {
    /** Restarts are frequent at first, to adapt the steps, and ever rarer, so that the iteration converges. */
    private static final int SHORTEST_EPOCH = 6;

    private static final int EPOCHS_PER_RUN = 11;
    /** A certificate costs several passes, and is seldom good enough until the mismatch is within this many gaps. */
    private static final double PROMISING = 4;

    private static final int PASSES_BETWEEN_REPORTS = 128;

    private final CertifiedSolve search;
    private final Shortlist shortlist;
    private DouglasRachford iteration;
    private long pass;
    private long lastOffer = -SHORTEST_EPOCH;
    private long nextRestart = SHORTEST_EPOCH;
    private long revisionInterval = 2L * SHORTEST_EPOCH;
    private long nextRevision = revisionInterval;

    private SplittingSolver(CertifiedSolve search) {
        this.search = search;
        shortlist = new Shortlist(search.program(), search.gap());
        LpArrays edges = shortlist.program();
        iteration = new DouglasRachford(
                edges.pooled ? edges.byEnds() : edges, search.options().threads());
    }

    static void solve(CertifiedSolve search) {
        new SplittingSolver(search).run();
    }

    private void run() {
        while (true) {
            pass++;
            double mismatch = iteration.pass();
            boolean last = pass == search.options().passLimit() || Double.isNaN(mismatch) || search.isOver();
            boolean promising = mismatch <= PROMISING * search.gap();
            long wait = promising ? Math.max(SHORTEST_EPOCH, pass / 40) : Math.max(PASSES_BETWEEN_REPORTS, pass / 3);
            if (last || pass >= lastOffer + wait) {
                search.offer(
                        shortlist.allRates(iteration.rates()),
                        shortlist.allPrices(iteration.prices()),
                        iteration.worths());
                if (last || search.isOver()) {
                    return;
                }
                lastOffer = pass;
                nextRevision = promising ? pass : nextRevision;
            }
            if (pass == nextRestart) {
                restart(mismatch);
            }
        }
    }

    private void restart(double mismatch) {
        iteration.restart();
        nextRestart += Math.max(SHORTEST_EPOCH, pass / EPOCHS_PER_RUN);
        if (pass >= nextRevision && !shortlist.isComplete()) {
            if (shortlist.extend(iteration.prices(), 0.1 * Math.max(search.gap(), Math.min(1, mismatch)))) {
                iteration = iteration.movedTo(shortlist.program());
            } else {
                revisionInterval = Math.min(pass, 2 * revisionInterval);
            }
            nextRevision = pass + revisionInterval;
        }
    }
}
