package org.stmatch.lp;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stmatch.internal.Ranking;

/** The subset rows of one online type that can be the most violated: row k holds the first k + 1 edges by x/ρ. */
final class SubsetRows {
    private final LpArrays program;
    private final Ranking ranking;
    private final double[] flow;
    private final double[] limit;

    SubsetRows(LpArrays program) {
        this.program = program;
        ranking = new Ranking(program.maxDegree);
        flow = new double[program.maxDegree];
        limit = new double[program.maxDegree];
    }

    /** Turns to an online type. Edges without flow are left out, since they only loosen a row. */
    void load(int online, double[] rates) {
        ranking.clear();
        for (int e = program.onlineStart[online]; e < program.onlineStart[online + 1]; e++) {
            if (rates[e] > 0) {
                ranking.add(e, rates[e] / program.onlineRate[online] / program.load[program.offline[e]]);
            }
        }
        ranking.sort();
        double sum = 0;
        double present = 0;
        for (int k = 0; k < ranking.size(); k++) {
            sum += rates[ranking.item(k)];
            present = program.presenceWith(present, ranking.item(k));
            flow[k] = sum;
            limit[k] = program.onlineRate[online] * present;
        }
    }

    int count() {
        return ranking.size();
    }

    double excess(int row) {
        return flow[row] - limit[row];
    }

    /** Returns the row's flow as a share of its limit. */
    double usage(int row) {
        return flow[row] / limit[row];
    }

    /** Returns the first row at which the measure is largest, or -1 if there are no rows. */
    int worstBy(IntToDoubleFunction measure) {
        int worst = count() - 1;
        for (int row = worst - 1; row >= 0; row--) {
            if (measure.applyAsDouble(row) >= measure.applyAsDouble(worst)) {
                worst = row;
            }
        }
        return worst;
    }

    /** Takes each row's excess from its last edge. That keeps the order by x/ρ, so every subset row then holds. */
    void cutExcess(double[] rates) {
        double taken = 0;
        for (int row = 0; row < count(); row++) {
            int e = ranking.item(row);
            rates[e] = Math.min(rates[e], Math.max(0, limit[row] - taken));
            taken += rates[e];
        }
    }

    IntStream edges(int row) {
        return IntStream.rangeClosed(0, row).map(ranking::item);
    }

    List<Integer> offlineTypes(int row) {
        return edges(row).map(e -> program.offline[e]).sorted().boxed().toList();
    }
}
