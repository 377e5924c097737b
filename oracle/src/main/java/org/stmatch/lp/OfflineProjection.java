package org.stmatch.lp;

import java.util.Arrays;

/**
 * Projects onto the offline types' rows, in the norm Σ x²/d for any positive steps d.
 *
 * <p>For one type the projection of v is x = clip(v − dα, 0, γz), where α and z solve two piecewise-linear equations:
 * μα = Σ γ(v − dα − γz)⁺/d and μz + Σx = λ. Newton's method from the last pass's answer nearly always ends in one
 * step. Without the rows x ≤ γz only α is left. Different types may be solved from different threads.
 */
final class OfflineProjection {
    private static final int NEWTON_STEPS = 6;
    private static final int MAX_STEPS = 200;
    private static final double SETTLED = 1e-14;

    private final Program program;
    /** α: what a further node of the type would be worth. */
    private final double[] worth;
    /** z: the mean queue. */
    private final double[] queue;
    // These four follow Program.byOffline, so that the inner loops read memory in order.
    private final double[] point;
    private final double[] step;
    private final double[] demand;
    private final double[] demandPerStep;

    OfflineProjection(Program program) {
        this.program = program;
        worth = new double[program.offlineCount];
        queue = new double[program.offlineCount];
        point = new double[program.edgeCount];
        step = new double[program.edgeCount];
        demand = new double[program.edgeCount];
        demandPerStep = new double[program.edgeCount];
        Arrays.setAll(demand, k -> program.onlineRate[program.online[program.byOffline[k]]]);
    }

    void loadSteps(int i, double[] steps) {
        for (int k = program.offlineStart[i]; k < program.offlineStart[i + 1]; k++) {
            step[k] = steps[program.byOffline[k]];
            demandPerStep[k] = demand[k] / step[k];
        }
    }

    /** Finds α and z for one type. */
    void solve(int i, double[] points) {
        int from = program.offlineStart[i];
        int to = program.offlineStart[i + 1];
        for (int k = from; k < to; k++) {
            point[k] = points[program.byOffline[k]];
        }
        if (!program.capped) {
            solveWithoutCaps(i, from, to);
            return;
        }
        for (int attempt = 0; attempt < NEWTON_STEPS; attempt++) {
            if (newtonStep(i, from, to)) {
                return;
            }
        }
        solveByBracketing(i, from, to);
    }

    double worth(int i) {
        return worth[i];
    }

    /** Returns an edge's entry of the projection, once its type is solved. */
    double rate(int offline, double point, double step, double demand) {
        double rate = point - step * worth[offline];
        double cap = program.capped ? demand * queue[offline] : Double.POSITIVE_INFINITY;
        return rate > 0 ? (rate < cap ? rate : cap) : 0;
    }

    private void solveWithoutCaps(int i, int from, int to) {
        double alpha = worth[i];
        for (int attempt = 0; attempt < MAX_STEPS; attempt++) {
            double excess = -program.offlineRate[i];
            double steps = 0;
            for (int k = from; k < to; k++) {
                if (point[k] > step[k] * alpha) {
                    excess += point[k];
                    steps += step[k];
                }
            }
            double next = excess > 0 ? excess / steps : 0;
            // The equation is convex, so after the first step α only rises.
            if (next == alpha || (attempt > 0 && next < alpha)) {
                break;
            }
            alpha = next;
        }
        worth[i] = alpha;
    }

    /** Solves the two equations as if no edge changed between empty, free and capped; returns whether nothing moved. */
    private boolean newtonStep(int i, int from, int to) {
        double alpha = worth[i];
        double z = queue[i];
        double leaving = program.departureRate[i];
        double cappedPull = 0;
        double cappedStiffness = 0;
        double unclaimed = program.offlineRate[i];
        double freeSteps = 0;
        for (int k = from; k < to; k++) {
            double rate = point[k] - step[k] * alpha;
            if (rate > 0) {
                if (rate > demand[k] * z) {
                    leaving += demand[k];
                    cappedPull += demandPerStep[k] * point[k];
                    cappedStiffness += demandPerStep[k] * demand[k];
                } else {
                    unclaimed -= point[k];
                    freeSteps += step[k];
                }
            }
        }
        double stiffness = cappedStiffness / leaving;
        double scale = 1 / (leaving + stiffness * freeSteps);
        worth[i] = (cappedPull - stiffness * unclaimed) * scale;
        queue[i] = (unclaimed + cappedPull / leaving * freeSteps) * scale;
        return Math.abs(worth[i] - alpha) <= SETTLED * alpha && Math.abs(queue[i] - z) <= SETTLED * z;
    }

    /** Newton's method can cycle. With α solved exactly for each z, the second equation rises with z and can be bracketed. */
    private void solveByBracketing(int i, int from, int to) {
        double low = 0;
        double high = program.load[i];
        double z = queue[i];
        for (int attempt = 0; attempt < MAX_STEPS && high - low > SETTLED * high; attempt++) {
            if (!(z > low && z < high)) {
                z = low + (high - low) / 2;
            }
            worth[i] = worthAt(z, i, from, to);
            queue[i] = z;
            double used = program.departureRate[i] * z;
            for (int k = from; k < to; k++) {
                used += rate(i, point[k], step[k], demand[k]);
            }
            if (used > program.offlineRate[i]) {
                high = z;
            } else {
                low = z;
            }
            newtonStep(i, from, to);
            z = queue[i];
            if (newtonStep(i, from, to)) {
                return;
            }
        }
        queue[i] = high;
        worth[i] = worthAt(high, i, from, to);
    }

    private double worthAt(double z, int i, int from, int to) {
        double alpha = -1;
        double next = 0;
        while (next > alpha) {
            alpha = next;
            double pull = 0;
            double leaving = program.departureRate[i];
            for (int k = from; k < to; k++) {
                double overCap = point[k] - demand[k] * z;
                if (overCap > step[k] * alpha) {
                    pull += demandPerStep[k] * overCap;
                    leaving += demand[k];
                }
            }
            next = pull / leaving;
        }
        return alpha;
    }
}
