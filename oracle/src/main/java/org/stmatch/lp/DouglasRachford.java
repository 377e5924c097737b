package org.stmatch.lp;

import java.util.function.DoubleBinaryOperator;
import org.stmatch.internal.ArrayMath;

/**
 * Reflected Douglas-Rachford splitting between the offline types' rows (A) and the subset rows (B).
 *
 * <p>A pass takes y to y + 2(x − t), where t = P<sub>A</sub>(y + dr) and x = P<sub>B</sub>(2t − y), and then averages
 * it with the point of the last restart (Halpern). At a fixed point t = x is optimal, and y = x − dw for optimal
 * prices w. Each edge has its own step d, which is what makes the method fast: a restart lengthens it where the rate
 * moved more than the price, and shortens it where the price moved more.
 */
final class DouglasRachford {
    /** At first, a pass moves an edge's rate by this many times its capacity. */
    private static final double FIRST_MOVE = 2;

    /** Limits on a step, as multiples of its first value. Near-ties need long steps, which cost precision. */
    private static final double SHORTEST_STEP = 1e-6;

    private static final double LONGEST_STEP = 1e6;

    /** The two copies of an edge can trade price at no cost, and with shorter steps round-off sets that drifting. */
    private static final double SHORTEST_STEP_IN_POOL = 1e-2;
    /** A restart multiplies a step by the root of its imbalance, which is clipped to this either way. */
    private static final double MOST_IMBALANCE = 5;
    /** Leaning to longer steps saves a few passes on the dense, city and stiff families. */
    private static final double BIAS = 1.1;
    /** Moves under this share of a step up the rewards are round-off, and leave the step alone. */
    private static final double NOISE = 1e-12;

    private final LpArrays program;
    private final int threads;
    private final Chunks offlineChunks;
    private final Chunks onlineChunks;
    private final OfflineProjection offlineRows;
    private final PriceFinder[] subsetRows;
    /** The current point, moved one step up the rewards: y + dr. */
    private final double[] point;

    private final double[] anchor;
    private final double[] step;
    private final double[] firstStep;
    /** The match rates that fit the offline types' rows, t. */
    private final double[] supplied;
    /** The match rates that fit the subset rows, x. During a pass it first holds the reflected point, 2t − y. */
    private final double[] demanded;

    private final double[] price;
    private final double[] rateAtRestart;
    private final double[] priceAtRestart;
    private final double[] gainOfChunk;
    private final double[] mismatchOfChunk;
    private int passesSinceRestart;

    DouglasRachford(LpArrays program, int threads) {
        this.program = program;
        this.threads = threads;
        int edges = program.edgeCount;
        offlineChunks = new Chunks(program.offlineStart, threads);
        onlineChunks = new Chunks(program.onlineStart, threads);
        offlineRows = new OfflineProjection(program);
        subsetRows = program.whole == null
                ? OnlineProjection.forWorkers(program, onlineChunks.workers())
                : PairedProjection.forWorkers(program.whole, onlineChunks.workers());
        firstStep = new double[edges];
        point = new double[edges];
        for (int e = 0; e < edges; e++) {
            point[e] = FIRST_MOVE * program.capacity(e);
            firstStep[e] = point[e] / program.reward[e];
        }
        step = firstStep.clone();
        anchor = point.clone();
        supplied = new double[edges];
        demanded = new double[edges];
        price = new double[edges];
        rateAtRestart = new double[edges];
        priceAtRestart = new double[edges];
        gainOfChunk = new double[onlineChunks.count()];
        mismatchOfChunk = new double[onlineChunks.count()];
    }

    /** Makes one pass, and returns Σ r|x − t| as a share of Σ rt, which is of the same order as the gap. */
    double pass() {
        offlineChunks.forEach((worker, chunk, from, to) -> {
            for (int i = from; i < to; i++) {
                if (passesSinceRestart == 0) {
                    offlineRows.loadSteps(i, step);
                }
                offlineRows.solve(i, point);
            }
        });
        onlineChunks.forEach(this::passOnline);
        passesSinceRestart++;
        double gain = 0;
        double mismatch = 0;
        for (int chunk = 0; chunk < gainOfChunk.length; chunk++) {
            gain += gainOfChunk[chunk];
            mismatch += mismatchOfChunk[chunk];
        }
        return mismatch == 0 ? 0 : mismatch / gain;
    }

    private void passOnline(int worker, int chunk, int from, int to) {
        for (int j = from; j < to; j++) {
            reflect(program.onlineStart[j], program.cappedEnd[j], program.onlineRate[j]);
            reflect(program.cappedEnd[j], program.onlineStart[j + 1], Double.POSITIVE_INFINITY);
            subsetRows[worker].solve(j, demanded, step, price);
        }
        advance(chunk, program.onlineStart[from], program.onlineStart[to]);
    }

    private void reflect(int from, int to, double demand) {
        for (int e = from; e < to; e++) {
            double rate = offlineRows.rate(program.offline[e], point[e], step[e], demand);
            supplied[e] = rate;
            demanded[e] = 2 * rate - (point[e] - step[e] * program.reward[e]);
        }
    }

    private void advance(int chunk, int from, int to) {
        double pull = 1.0 / (passesSinceRestart + 2);
        double gain = 0;
        double mismatch = 0;
        for (int e = from; e < to; e++) {
            demanded[e] -= step[e] * price[e];
            double difference = demanded[e] - supplied[e];
            point[e] = (1 - pull) * (point[e] + 2 * difference) + pull * anchor[e];
            gain += program.reward[e] * supplied[e];
            mismatch += program.reward[e] * Math.abs(difference);
        }
        gainOfChunk[chunk] = gain;
        mismatchOfChunk[chunk] = mismatch;
    }

    /** Rebalances the steps, and starts again from the last pass's rates and prices. */
    void restart() {
        onlineChunks.forEach((worker, chunk, from, to) -> restart(program.onlineStart[from], program.onlineStart[to]));
        passesSinceRestart = 0;
    }

    private void restart(int from, int to) {
        double shortest = program.whole == null ? SHORTEST_STEP : SHORTEST_STEP_IN_POOL;
        for (int e = from; e < to; e++) {
            double noise = NOISE * step[e] * program.reward[e];
            double rateMove = Math.abs(demanded[e] - rateAtRestart[e]);
            double priceMove = Math.abs(price[e] - priceAtRestart[e]) * step[e];
            double balance = (BIAS * rateMove + noise) / (priceMove + noise);
            double change = Math.sqrt(Math.max(1 / MOST_IMBALANCE, Math.min(MOST_IMBALANCE, balance)));
            step[e] = Math.max(shortest * firstStep[e], Math.min(LONGEST_STEP * firstStep[e], step[e] * change));
            rateAtRestart[e] = demanded[e];
            priceAtRestart[e] = price[e];
            point[e] = demanded[e] + step[e] * (program.reward[e] - price[e]);
            anchor[e] = point[e];
        }
    }

    /** Returns an iteration on other edges of the same market, which goes on from this one's last restart. */
    DouglasRachford movedTo(LpArrays other) {
        DouglasRachford moved = new DouglasRachford(other, threads);
        for (int e = 0; e < other.edgeCount; e++) {
            moved.point[e] = moved.step[e] * Math.min(other.reward[e], offlineRows.worth(other.offline[e]));
            moved.priceAtRestart[e] = other.reward[e] - moved.point[e] / moved.step[e];
        }
        program.carry(point, other, moved.point);
        program.carry(step, other, moved.step);
        program.carry(rateAtRestart, other, moved.rateAtRestart);
        program.carry(priceAtRestart, other, moved.priceAtRestart);
        System.arraycopy(moved.point, 0, moved.anchor, 0, other.edgeCount);
        return moved;
    }

    /** Returns the rates that fit the offline types' rows, cut down until they fit the subset rows too. */
    double[] rates() {
        LpArrays edges = program.whole == null ? program : program.whole;
        double[] rates = program.whole == null ? supplied.clone() : joinEnds(edges, supplied, Math::min);
        SubsetRows prefixes = new SubsetRows(edges);
        for (int j = 0; j < program.onlineCount; j++) {
            prefixes.load(j, rates);
            prefixes.cutExcess(rates);
        }
        return rates;
    }

    double[] prices() {
        return program.whole == null ? price.clone() : joinEnds(program.whole, price, Double::sum);
    }

    /** Returns what a further node of each type would be worth. */
    double[] worths() {
        return ArrayMath.tabulate(program.offlineCount, offlineRows::worth);
    }

    private static double[] joinEnds(LpArrays pool, double[] values, DoubleBinaryOperator join) {
        return ArrayMath.tabulate(
                pool.edgeCount, e -> join.applyAsDouble(values[pool.firstEnd(e)], values[pool.laterEnd(e)]));
    }
}
