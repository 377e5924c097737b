package org.stmatch.lp;

import java.util.Arrays;
import org.stmatch.internal.Ranking;

/**
 * The upper half of the certificate: Σ γ<sub>j</sub> L<sub>j</sub>(w) + Σ S<sub>i</sub>(r − w). Every sum is written
 * with positive terms only, so that its round-off is small in relative terms and can be added at the end.
 */
final class DualBound {
    private DualBound() {}

    static double of(LpArrays program, double[] prices) {
        return of(program, prices, new double[program.offlineCount]);
    }

    /** In a pool, the type that comes later is paid its worth out of each reward. Elsewhere worths play no part. */
    static double of(LpArrays program, double[] prices, double[] worths) {
        double[] rewards = netRewards(program, worths);
        Ranking ranking = new Ranking(program.maxDegree);
        double bound = 0;
        for (int j = 0; j < program.onlineCount; j++) {
            bound += program.onlineRate[j] * worthOfArrival(program, prices, j, ranking);
        }
        for (int i = 0; i < program.offlineCount; i++) {
            bound += program.offlineRate[i]
                    * Math.max(program.pooled ? worths[i] : 0, worthOfNode(program, rewards, prices, i, ranking));
        }
        if (Double.isNaN(bound)) {
            return Double.POSITIVE_INFINITY;
        }
        if (bound < Double.MIN_NORMAL
                && Arrays.stream(program.marketEdge).anyMatch(e -> LpArrays.earns(program.market, e))) {
            return Double.MIN_NORMAL;
        }
        return bound * (1 + LpArrays.roundOff(program.maxDegree + program.onlineCount + program.offlineCount));
    }

    /** Returns what is left of each reward once the later type has its worth, rounded up. */
    static double[] netRewards(LpArrays program, double[] worths) {
        if (!program.pooled) {
            return program.reward;
        }
        double[] net = new double[program.edgeCount];
        Arrays.setAll(net, e -> {
            double worth = worths[program.online[e]];
            return worth == 0
                    ? program.reward[e]
                    : worth >= program.reward[e] ? 0 : Math.nextUp(program.reward[e] - worth);
        });
        return net;
    }

    /** Returns L<sub>j</sub>: the mean of the highest price among the types that are present. */
    static double worthOfArrival(LpArrays program, double[] prices, int j, Ranking ranking) {
        ranking.clear();
        for (int e = program.onlineStart[j]; e < program.onlineStart[j + 1]; e++) {
            if (prices[e] > 0) {
                ranking.add(e, prices[e]);
            }
        }
        ranking.sort();
        double worth = 0;
        double present = 0;
        for (int k = 0; k < ranking.size(); k++) {
            present = program.presenceWith(present, ranking.item(k));
            worth += present * (ranking.key(k) - (k + 1 < ranking.size() ? ranking.key(k + 1) : 0));
        }
        return worth;
    }

    /** Returns S<sub>i</sub>/λ<sub>i</sub>: the most that one node can expect of r − w. */
    static double worthOfNode(LpArrays program, double[] rewards, double[] prices, int i, Ranking ranking) {
        ranking.clear();
        double highest = 0;
        for (int k = program.offlineStart[i]; k < program.offlineStart[i + 1]; k++) {
            int e = program.byOffline[k];
            double margin = rewards[e] - prices[e];
            if (margin > 0) {
                ranking.add(e, margin);
                highest = Math.max(highest, margin);
            }
        }
        if (!program.capped) {
            return highest;
        }
        ranking.sort();
        double worth = 0;
        double earning = 0;
        double leaving = program.departureRate[i];
        for (int k = 0; k < ranking.size(); k++) {
            double demand = program.onlineRate[program.online[ranking.item(k)]];
            earning += demand * ranking.key(k);
            leaving += demand;
            worth = Math.max(worth, earning / leaving);
        }
        return leaving < Double.POSITIVE_INFINITY ? worth : highest;
    }
}
