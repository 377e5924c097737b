package org.stmatch.lp;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.stmatch.internal.Ranking;

/**
 * The edges that are worth iterating on, when online types have many.
 *
 * <p>An arrival all but surely finds someone among its first few dozen edges by price, so the rest can carry next to
 * nothing. An edge that is left out is priced at r − α, where α is the worth of its offline type's nodes. That leaves
 * the offline half of the certificate as it is, and shows whether the edge belongs on the list after all.
 */
final class Shortlist {
    private static final int LEAST_EDGES = 8;
    private static final int EXTENSIONS_BEFORE_DOUBLING = 3;

    private final LpArrays whole;
    /** The list goes on until an arrival gets to its end with no more than this chance. */
    private final double negligible;

    private final Ranking ranking;
    /** By the market's edges. The list only grows, so it settles. */
    private boolean[] listed;

    private LpArrays program;
    private int extensions;

    Shortlist(LpArrays whole, double gap) {
        this.whole = whole;
        negligible = 0.01 * gap;
        ranking = new Ranking(whole.maxDegree);
        program = whole;
        listed = new boolean[whole.market.edges().size()];
        if (!whole.pooled && whole.edgeCount > 4L * LEAST_EDGES * whole.onlineCount) {
            extendAt(whole.reward, 0);
        }
    }

    LpArrays program() {
        return program;
    }

    boolean isComplete() {
        return program == whole;
    }

    /**
     * Adds the edges that lead at these prices, if an arrival would get to one of them with more than the given
     * chance. Returns whether it did.
     */
    boolean extend(double[] prices, double chance) {
        return extendAt(allPrices(prices), chance);
    }

    private boolean extendAt(double[] prices, double chance) {
        boolean[] longer = listed.clone();
        double missed = 0;
        for (int j = 0; j < whole.onlineCount; j++) {
            int leading = rank(j, e -> listed[whole.marketEdge[e]], prices);
            double cutOff = leading < ranking.size() ? ranking.key(leading) : 0;
            leading = rank(j, e -> listed[whole.marketEdge[e]] || prices[e] > cutOff, prices);
            double absent = 1;
            for (int k = 0; k < leading; k++) {
                int e = ranking.item(k);
                if (!listed[whole.marketEdge[e]]) {
                    longer[whole.marketEdge[e]] = true;
                    missed = Math.max(missed, absent);
                }
                absent *= 1 - whole.presence[whole.offline[e]];
            }
        }
        if (missed <= chance) {
            return false;
        }
        extensions++;
        listed = longer;
        LpArrays shorter = whole.restrictedTo(listed);
        program = shorter.edgeCount > whole.edgeCount / 2 ? whole : shorter;
        return true;
    }

    /** Ranks some of a type's edges by price, and returns how many of them lead. */
    private int rank(int j, IntPredicate included, double[] prices) {
        ranking.clear();
        for (int e = whole.onlineStart[j]; e < whole.onlineStart[j + 1]; e++) {
            if (included.test(e)) {
                ranking.add(e, prices[e]);
            }
        }
        ranking.sort();
        // When all types want the same few neighbours, each extension uncovers only the next few; doubling ends that.
        long least = (long) LEAST_EDGES << Math.min(30, Math.max(0, extensions - EXTENSIONS_BEFORE_DOUBLING));
        int count = 0;
        for (double absent = 1; count < ranking.size() && (count < least || absent > negligible); count++) {
            absent *= 1 - whole.presence[whole.offline[ranking.item(count)]];
        }
        return count;
    }

    double[] allRates(double[] rates) {
        return isComplete() ? rates : program.carry(rates, whole, new double[whole.edgeCount]);
    }

    /** Also lowers prices to r − α where they are higher, which costs the offline type nothing. */
    double[] allPrices(double[] prices) {
        if (whole.pooled) {
            return prices;
        }
        double[] worth = new double[whole.offlineCount];
        Arrays.setAll(worth, i -> DualBound.worthOfNode(program, program.reward, prices, i, ranking));
        double[] all = program.carry(prices, whole, whole.reward.clone());
        for (int e = 0; e < whole.edgeCount; e++) {
            all[e] = Math.max(0, Math.min(all[e], whole.reward[e] - worth[whole.offline[e]]));
        }
        return all;
    }
}
