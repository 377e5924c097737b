package org.stmatch.lp;

import org.stmatch.internal.Ranking;

/**
 * Projects onto one online type's subset rows, in the norm Σ x²/d for any positive steps d. One instance serves one
 * thread.
 *
 * <p>The projection of v is x = v − dw. Given an order of the edges, the prices w for its prefix rows are an isotonic
 * regression, found by pooling adjacent violators. That answer is right for all rows if no pool breaks a row when it is
 * sorted by x/ρ. Otherwise the sorted order gives a strictly better dual value, so repeating ends. The order is kept
 * from pass to pass, and seldom needs a second round.
 */
final class OnlineProjection implements PriceFinder {
    private static final int MAX_ROUNDS = 40;
    private static final double ROUND_OFF = 1e-14;

    private final LpArrays program;
    private final int[] order;
    private final double[] presence;
    private final double[] inverseLoad;
    private final Ranking ranking;
    private final int[] poolEnd;
    private final double[] poolExcess;
    private final double[] poolStep;
    /** For each position in the order, γ times the chance that no earlier edge's type is present. */
    private final double[] unserved;

    private OnlineProjection(LpArrays program, int[] order, double[] presence, double[] inverseLoad) {
        this.program = program;
        this.order = order;
        this.presence = presence;
        this.inverseLoad = inverseLoad;
        ranking = new Ranking(program.maxDegree);
        poolEnd = new int[program.maxDegree];
        poolExcess = new double[program.maxDegree];
        poolStep = new double[program.maxDegree];
        unserved = new double[program.maxDegree];
    }

    /** Returns instances that share the orders, and so must work on different types at any one time. */
    static OnlineProjection[] forWorkers(LpArrays program, int workers) {
        int[] order = new int[program.edgeCount];
        double[] presence = new double[program.edgeCount];
        double[] inverseLoad = new double[program.edgeCount];
        for (int e = 0; e < program.edgeCount; e++) {
            order[e] = e;
            presence[e] = program.presence[program.offline[e]];
            inverseLoad[e] = 1 / program.load[program.offline[e]];
        }
        OnlineProjection[] projections = new OnlineProjection[workers];
        for (int worker = 0; worker < workers; worker++) {
            projections[worker] = new OnlineProjection(program, order, presence, inverseLoad);
        }
        return projections;
    }

    @Override
    public void solve(int j, double[] points, double[] steps, double[] prices) {
        int from = program.onlineStart[j];
        int to = program.onlineStart[j + 1];
        boolean broken = true;
        for (int round = 0; broken && round < MAX_ROUNDS; round++) {
            broken = false;
            int pools = pool(from, to, program.onlineRate[j], points, steps);
            int start = from;
            for (int pool = 0; pool <= pools && start < to; pool++) {
                int end = pool < pools ? poolEnd[pool] : to;
                double price = pool < pools ? poolExcess[pool] / poolStep[pool] : 0;
                for (int k = start; k < end; k++) {
                    prices[order[k]] = price;
                }
                if (end - start > 1) {
                    broken |= sortPool(start, end, unserved[start - from], price, points, steps);
                }
                start = end;
            }
        }
    }

    /** Returns the number of pools with a positive price. */
    private int pool(int from, int to, double demand, double[] points, double[] steps) {
        int pools = 0;
        double left = demand;
        for (int k = from; k < to; k++) {
            int e = order[k];
            unserved[k - from] = left;
            double served = left * presence[e];
            left -= served;
            double excess = points[e] - served;
            double step = steps[e];
            while (pools > 0 && poolExcess[pools - 1] * step <= excess * poolStep[pools - 1]) {
                pools--;
                excess += poolExcess[pools];
                step += poolStep[pools];
            }
            poolExcess[pools] = excess;
            poolStep[pools] = step;
            poolEnd[pools++] = k + 1;
        }
        while (pools > 0 && poolExcess[pools - 1] <= 0) {
            pools--;
        }
        return pools;
    }

    /** Sorts a pool by x/ρ, and returns whether one of its new prefixes breaks a row. */
    private boolean sortPool(int start, int end, double demand, double price, double[] points, double[] steps) {
        boolean sorted = true;
        double previous = Double.POSITIVE_INFINITY;
        for (int k = start; k < end && sorted; k++) {
            int e = order[k];
            double key = (points[e] - steps[e] * price) * inverseLoad[e];
            sorted = key <= previous || key <= 0;
            previous = key;
        }
        if (sorted) {
            return false;
        }
        ranking.clear();
        for (int k = start; k < end; k++) {
            int e = order[k];
            ranking.add(e, (points[e] - steps[e] * price) * inverseLoad[e]);
        }
        ranking.sort();
        boolean broken = false;
        double left = demand;
        double excess = 0;
        for (int k = start; k < end; k++) {
            int e = ranking.item(k - start);
            order[k] = e;
            double served = left * presence[e];
            left -= served;
            excess += points[e] - steps[e] * price - served - ROUND_OFF * (Math.abs(points[e]) + served);
            broken |= excess > 0;
        }
        return broken;
    }
}
