package org.stmatch.lp;

import java.util.List;
import java.util.stream.Collectors;
import org.stmatch.internal.Figures;

/** The lower half of the certificate: checks rates against every row, and shrinks them until all hold. */
final class Feasibility {
    private static final double TOLERANCE = 1e-9;

    private Feasibility() {}

    /** Throws, naming the row, if the rates exceed one by more than a solver's round-off. */
    static void require(LpArrays program, double[] rates) {
        SubsetRows prefixes = new SubsetRows(program);
        for (int j = 0; j < program.onlineCount; j++) {
            prefixes.load(j, rates);
            int worst = prefixes.worstBy(prefixes::usage);
            if (worst >= 0 && !(prefixes.usage(worst) <= 1 + TOLERANCE)) {
                List<Integer> subset = prefixes.offlineTypes(worst);
                String names =
                        subset.stream().limit(8).map(program::offlineName).collect(Collectors.joining(", "));
                String others = subset.size() > 8 ? " and " + (subset.size() - 8) + " more" : "";
                throw infeasible(
                        program,
                        "online type " + program.onlineName(j) + " is matched with " + names + others
                                + " more often than it finds one of them present",
                        prefixes.usage(worst));
            }
        }
        for (int i = 0; i < program.offlineCount; i++) {
            double matched = matchedShare(program, rates, i);
            double usage = offlineUsage(program, rates, i);
            if (!(usage <= 1 + TOLERANCE)) {
                String fault = matched > 1
                        ? " is matched faster than it arrives"
                        : " is taken more often than its mean queue allows";
                throw infeasible(program, "offline type " + program.offlineName(i) + fault, usage);
            }
        }
    }

    private static IllegalArgumentException infeasible(LpArrays program, String fault, double usage) {
        return new IllegalArgumentException("the match rates for \"" + program.market.name() + "\" are infeasible: "
                + fault + " (" + Figures.significant(usage, 11) + " times the limit)");
    }

    /** Shrinks the rates until they are feasible in exact arithmetic, and returns what they earn, rounded down. */
    static double repair(LpArrays program, double[] rates) {
        for (int i = 0; i < program.offlineCount; i++) {
            int from = program.offlineStart[i];
            int to = program.offlineStart[i + 1];
            double usage = offlineUsage(program, rates, i) * (1 + LpArrays.roundOff(to - from + asLater(program, i)));
            for (int k = from; k < to && usage > 1; k++) {
                rates[program.byOffline[k]] /= usage;
            }
            for (int k = 0; k < asLater(program, i) && usage > 1; k++) {
                int e = program.onlineStart[i] + k;
                rates[e] /= program.offline[e] == i ? 1 : usage;
            }
        }
        SubsetRows prefixes = new SubsetRows(program);
        double gain = 0;
        for (int j = 0; j < program.onlineCount; j++) {
            prefixes.load(j, rates);
            double usage = 0;
            for (int row = 0; row < prefixes.count(); row++) {
                usage = Math.max(usage, prefixes.usage(row));
            }
            usage = Math.max(1, usage * (1 + LpArrays.roundOff(prefixes.count())));
            double earned = 0;
            for (int e = program.onlineStart[j]; e < program.onlineStart[j + 1]; e++) {
                rates[e] /= usage;
                earned += program.reward[e] * rates[e];
            }
            gain += earned;
        }
        // Under the normal range, round-off is no longer relative.
        return gain < Double.MIN_NORMAL
                ? 0
                : Math.min(gain, Double.MAX_VALUE) * (1 - LpArrays.roundOff(program.maxDegree + program.onlineCount));
    }

    /** Returns z = (λ − Σx)/μ. When nearly all are matched that difference is noise, and the row x/γ ≤ z gives z. */
    static double meanQueue(LpArrays program, double[] rates, int i) {
        double unmatched = 1 - matchedShare(program, rates, i);
        double least = largestTake(program, rates, i);
        boolean tight = unmatched - least / program.load[i] <= 4 * LpArrays.roundOff(program.maxDegree);
        return tight ? least : unmatched * program.load[i];
    }

    /** Writes x/γ ≤ z as x/(γρ) + Σx/λ ≤ 1, which has no cancellation, and returns the largest left side. */
    private static double offlineUsage(LpArrays program, double[] rates, int i) {
        double take = program.capped ? largestTake(program, rates, i) : 0;
        return matchedShare(program, rates, i) + (take > 0 ? take / program.load[i] : 0);
    }

    private static double matchedShare(LpArrays program, double[] rates, int i) {
        double matched = 0;
        for (int k = program.offlineStart[i]; k < program.offlineStart[i + 1]; k++) {
            matched += rates[program.byOffline[k]];
        }
        for (int k = 0; k < asLater(program, i); k++) {
            matched += rates[program.onlineStart[i] + k];
        }
        return matched > 0 ? matched / program.offlineRate[i] : 0;
    }

    /** Returns on how many edges a type's nodes are used up as the later of the two. */
    private static int asLater(LpArrays program, int i) {
        return program.pooled ? program.onlineDegree(i) : 0;
    }

    /** Returns the largest x/γ among an offline type's edges. */
    private static double largestTake(LpArrays program, double[] rates, int i) {
        double largest = 0;
        for (int k = program.offlineStart[i]; k < program.offlineStart[i + 1]; k++) {
            int e = program.byOffline[k];
            if (rates[e] > 0) {
                largest = Math.max(largest, rates[e] / program.onlineRate[program.online[e]]);
            }
        }
        return largest;
    }
}
