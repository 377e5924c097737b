package org.stmatch.verification.internal.targets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.lp.UncertifiedException;

/**
 * Solves the online LP under floors on shares served, by Dantzig and Wolfe's column generation. Any multipliers θ ≥ 0
 * prove an upper end: the certified LP in which each row's matches are paid θ more, less θ times the floors. A {@link
 * Mixture} of the solutions so far proves a lower end, and suggests the next multipliers.
 */
final class FloorSearch {
    private static final double GAP = 3e-6;

    /** A mix must be over every floor by this share to count as meeting them. */
    private static final double LEAST_SURPLUS = 1e-9;

    private static final double ROUND_OFF = 1e-12;

    /** The mix's multipliers jump about, so the next ones lie this far towards the best so far. */
    private static final double SMOOTHING = 0.7;

    /** One search solves the LP at most so often, and on a large market only until it has met so many edges. */
    private static final int MOST_SOLVES = 400;

    private static final int LEAST_SOLVES = 6;
    private static final double MOST_EDGES = 2e6;

    private final PaidLp lp;
    private final List<ShareRow> rows;
    private final Runnable progress;
    private final List<Known> known = new ArrayList<>();

    /** A solution's gain, and the value of each row in it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or shared.
    private record Known(double gain, double[] shares) {}

    /**
     * Where a search ended.
     *
     * @param needed the rows that the proof of the upper end uses
     */
    record Result(double lower, double upper, List<Integer> needed) {}

    /**
     * What is maximised: the gain, one row's share, or with neither the least surplus over the floors.
     *
     * @param signOnly whether it is enough to know that the value is above or under 0
     */
    private record Objective(boolean gain, OptionalInt row, boolean signOnly) {
        boolean isSurplus() {
            return !gain && row.isEmpty();
        }

        double of(Known solution) {
            return gain ? solution.gain : row.isPresent() ? solution.shares[row.getAsInt()] : 0;
        }
    }

    FloorSearch(PaidLp lp, List<ShareRow> rows, Runnable progress) {
        this.lp = lp;
        this.rows = rows;
        this.progress = progress;
        known.add(new Known(0, new double[rows.size()]));
    }

    /** Returns an upper end under 0 if no rates meet these rows, and a lower end above 0 if some do. */
    Result leastSurplus(List<Integer> floors) {
        return search(new Objective(false, OptionalInt.empty(), true), floors);
    }

    /** Returns a share by which one of these rows must miss its floor. */
    double leastShortfall(List<Integer> floors) {
        return -search(new Objective(false, OptionalInt.empty(), false), floors).upper();
    }

    Result mostGain(List<Integer> floors) {
        return search(new Objective(true, OptionalInt.empty(), false), floors);
    }

    Result mostShare(int row, List<Integer> floors) {
        return search(new Objective(false, OptionalInt.of(row), false), floors);
    }

    private Result search(Objective objective, List<Integer> floors) {
        double lower = Double.NEGATIVE_INFINITY;
        double upper = Double.POSITIVE_INFINITY;
        double[] best = ArrayMath.tabulate(floors.size(), row -> objective.isSurplus() ? 1.0 / floors.size() : 0);
        double[] multipliers = best;
        Optional<Mixture> mix = Optional.empty();
        int solves = (int) Math.max(LEAST_SOLVES, Math.min(MOST_SOLVES, MOST_EDGES / lp.edges()));
        for (int solve = 0; solve < solves; solve++) {
            double proved;
            try {
                proved = provedBy(multipliers, objective, floors);
            } catch (UncertifiedException tooStiff) {
                // What was proved so far still holds.
                break;
            }
            if (proved < upper) {
                upper = proved;
                best = multipliers;
            }
            Optional<Mixture> before = mix;
            mix = Optional.of(bestMix(objective, floors));
            lower = Math.max(lower, mix.get().value());
            if (isSettled(objective, lower, upper)) {
                break;
            }
            double[] suggested = mix.get().multipliers();
            double[] centre = best;
            double kept = before.filter(old -> Arrays.equals(old.multipliers(), suggested))
                            .isPresent()
                    ? 0
                    : SMOOTHING;
            double[] next = ArrayMath.tabulate(floors.size(), row -> kept * centre[row] + (1 - kept) * suggested[row]);
            if (Arrays.equals(next, multipliers)) {
                break;
            }
            multipliers = next;
        }
        double[] proof = best;
        return new Result(
                lower,
                upper,
                IntStream.range(0, floors.size())
                        .filter(row -> proof[row] > 0)
                        .mapToObj(floors::get)
                        .toList());
    }

    private static boolean isSettled(Objective objective, double lower, double upper) {
        return objective.signOnly
                ? lower > LEAST_SURPLUS || upper < 0 || upper - lower <= LEAST_SURPLUS
                : upper - lower <= GAP * Math.abs(upper);
    }

    /** Solves once, keeps the solution, and returns the upper end that it proves. */
    private double provedBy(double[] multipliers, Objective objective, List<Integer> floors) {
        progress.run();
        double[] pay = new double[lp.streams()];
        objective.row.ifPresent(row -> rows.get(row).addPay(1, pay));
        double owed = 0;
        double size = 0;
        for (int index = 0; index < floors.size(); index++) {
            ShareRow row = rows.get(floors.get(index));
            row.addPay(multipliers[index], pay);
            owed += multipliers[index] * row.floor();
            size += multipliers[index] * (1 + Math.abs(row.floor()));
        }
        PaidLp.Solution solution = lp.solve(objective.gain ? 1 : 0, pay);
        known.add(new Known(solution.gain(), ArrayMath.map(rows, row -> row.valueAt(solution.servedRates()))));
        return solution.upper() - owed + ROUND_OFF * (solution.upper() + size);
    }

    private Mixture bestMix(Objective objective, List<Integer> floors) {
        List<double[]> surpluses = known.stream()
                .map(solution -> ArrayMath.map(
                        floors, row -> solution.shares[row] - rows.get(row).floor()))
                .toList();
        return objective.isSurplus()
                ? Mixture.ofLeastSurplus(surpluses)
                : Mixture.ofValues(ArrayMath.map(known, objective::of), surpluses);
    }
}
