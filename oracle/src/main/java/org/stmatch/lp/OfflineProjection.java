package org.stmatch.lp;

import java.util.Arrays;

/**
 * Projects onto the offline types' rows, in the norm Σ x²/d for any positive steps d.
 *
 * <p>For one type the projection of v is x = clip(v − dα, 0, γz), where μα = Σ γ(v − dα − γz)⁺/d and μz + Σx = λ.
 * Once each edge is known to be empty, free or capped, these equations are linear. The last pass's states are nearly
 * always right, and Newton's method corrects them if not. Without the rows x ≤ γz only α is left. Different types may
 * be solved from different threads.
 */
final class OfflineProjection {
    private static final int NEWTON_STEPS = 6;
    private static final int MAX_STEPS = 200;
    private static final double SETTLED = 1e-14;
    /** Above this γ/μ, round-off hides an edge's state. Capping changes a row by under 1 part in the cap. */
    private static final double MOST_DEMAND = 1e11;
    // Factors of 0 or 1, by whether an edge is empty, free or capped. The states follow no pattern, so multiplying is
    // much faster than branching.
    private static final double[] IF_FREE = {0, 1, 0, 0};
    private static final double[] IF_CAPPED = {0, 0, 0, 1};

    private final LpArrays program;
    /** α: what a further node of the type would be worth. */
    private final double[] worth;
    /** z: the mean queue, or infinity if it caps nothing. */
    private final double[] queue;
    // The rest follow LpArrays.byOffline, so that the inner loops read memory in order.
    private final double[] point;
    private final double[] step;
    private final double[] demand;
    private final double[] demandPerStep;
    /** Bit 0 is set if v − dα is above 0, and bit 1 if it is above γz. */
    private final byte[] state;

    OfflineProjection(LpArrays program) {
        this.program = program;
        worth = new double[program.offlineCount];
        queue = new double[program.offlineCount];
        point = new double[program.edgeCount];
        step = new double[program.edgeCount];
        demand = new double[program.edgeCount];
        demandPerStep = new double[program.edgeCount];
        state = new byte[program.edgeCount];
        Arrays.fill(queue, program.capped ? 0 : Double.POSITIVE_INFINITY);
        Arrays.setAll(demand, k -> {
            int e = program.byOffline[k];
            return limited(program.offline[e], program.demand(e));
        });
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
        // Without caps the one equation is convex, so Newton's method cannot cycle.
        if (!newton(i, from, to, program.capped ? NEWTON_STEPS : MAX_STEPS) && program.capped) {
            solveByBracketing(i, from, to);
        }
    }

    double worth(int i) {
        return worth[i];
    }

    /** Returns an edge's entry of the projection, once its type is solved. */
    double rate(int offline, double point, double step, double demand) {
        return Math.max(0, Math.min(point - step * worth[offline], limited(offline, demand) * queue[offline]));
    }

    private double limited(int offline, double demand) {
        return Math.min(demand, MOST_DEMAND * program.departureRate[offline]);
    }

    /** Returns whether it found the solution within so many steps. */
    private boolean newton(int i, int from, int to, int steps) {
        for (int taken = 0; taken < steps; taken++) {
            double alpha = worth[i];
            double z = queue[i];
            if (program.capped) {
                solveLinear(i, from, to);
            } else {
                solveLinearWithoutCaps(i, from, to);
            }
            // An edge on a boundary may change its state for ever by round-off.
            if (!updateStates(i, from, to) || (taken > 0 && isSettled(alpha, worth[i]) && isSettled(z, queue[i]))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isSettled(double before, double after) {
        return before == after || Math.abs(after - before) <= SETTLED * before;
    }

    /** Returns whether any state changed. */
    private boolean updateStates(int i, int from, int to) {
        double alpha = worth[i];
        double z = queue[i];
        int changes = 0;
        for (int k = from; k < to; k++) {
            double rate = point[k] - step[k] * alpha;
            int now = signBit(0 - rate) | (signBit(demand[k] * z - rate) << 1);
            changes |= now ^ state[k];
            state[k] = (byte) now;
        }
        return changes != 0;
    }

    private static int signBit(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 63);
    }

    private void solveLinear(int i, int from, int to) {
        double leaving = program.departureRate[i];
        double cappedPull = 0;
        double cappedStiffness = 0;
        double unclaimed = program.offlineRate[i];
        double freeSteps = 0;
        for (int k = from; k < to; k++) {
            double free = IF_FREE[state[k] & 3];
            double capped = IF_CAPPED[state[k] & 3];
            double weight = capped * demandPerStep[k];
            leaving += capped * demand[k];
            cappedPull += weight * point[k];
            cappedStiffness += weight * demand[k];
            unclaimed -= free * point[k];
            freeSteps += free * step[k];
        }
        double stiffness = cappedStiffness / leaving;
        double scale = 1 / (leaving + stiffness * freeSteps);
        worth[i] = (cappedPull - stiffness * unclaimed) * scale;
        queue[i] = (unclaimed + cappedPull / leaving * freeSteps) * scale;
    }

    private void solveLinearWithoutCaps(int i, int from, int to) {
        double excess = -program.offlineRate[i];
        double freeSteps = 0;
        for (int k = from; k < to; k++) {
            double free = IF_FREE[state[k] & 3];
            excess += free * point[k];
            freeSteps += free * step[k];
        }
        worth[i] = excess > 0 ? excess / freeSteps : 0;
    }

    /**
     * Newton's method can cycle. With α solved exactly for each z, the second equation rises with z and can be
     * bracketed.
     */
    private void solveByBracketing(int i, int from, int to) {
        double low = 0;
        double high = program.load[i];
        for (int attempt = 0; attempt < MAX_STEPS && high - low > SETTLED * high; attempt++) {
            double z = queue[i] > low && queue[i] < high ? queue[i] : low + (high - low) / 2;
            setQueue(i, z, from, to);
            if (isOverdrawn(i, from, to)) {
                high = z;
            } else {
                low = z;
            }
            if (newton(i, from, to, 2)) {
                return;
            }
        }
        setQueue(i, low, from, to);
        bisectWorth(i, from, to);
    }

    /** An edge of next to no reward can go from empty to full within one ulp of z. Then the second equation gives α. */
    private void bisectWorth(int i, int from, int to) {
        double low = 0;
        double high = worth[i];
        for (int attempt = 0; attempt < MAX_STEPS && high - low > 2 * Math.ulp(high); attempt++) {
            worth[i] = low + (high - low) / 2;
            if (isOverdrawn(i, from, to)) {
                low = worth[i];
            } else {
                high = worth[i];
            }
        }
        worth[i] = high;
    }

    private boolean isOverdrawn(int i, int from, int to) {
        double used = program.departureRate[i] * queue[i];
        for (int k = from; k < to; k++) {
            used += rate(i, point[k], step[k], demand[k]);
        }
        return used > program.offlineRate[i];
    }

    /** Sets z, and the α that solves the first equation for it. */
    private void setQueue(int i, double z, int from, int to) {
        double alpha = -1;
        double next = 0;
        while (next > alpha) {
            alpha = next;
            double pull = 0;
            double leaving = program.departureRate[i];
            for (int k = from; k < to; k++) {
                double overCap = point[k] - demand[k] * z;
                if (overCap > step[k] * alpha * (1 + SETTLED)) {
                    pull += demandPerStep[k] * overCap;
                    leaving += demand[k];
                }
            }
            next = pull / leaving;
        }
        worth[i] = alpha;
        queue[i] = z;
        updateStates(i, from, to);
    }
}
