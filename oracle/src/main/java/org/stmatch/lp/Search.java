package org.stmatch.lp;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.stmatch.Bracket;

/** One solve: chooses the solvers, and keeps the best rates and prices that they offer. It trusts none of them. */
final class Search {
    private static final int SMALL = 2_000;
    /** Less than this share of an edge's capacity or reward is taken for a solver's round-off. */
    private static final double NOISE = 1e-13;

    private final Program program;
    private final LpOptions options;
    private final double gap;
    private final long started = System.nanoTime();
    private double[] rates;
    private double[] prices;
    private double lower;
    private double upper = Double.POSITIVE_INFINITY;

    Search(Program program, LpOptions options) {
        this.program = program;
        this.options = options;
        gap = options.gap().orElse(program.edgeCount <= SMALL ? 1e-7 : 1e-6);
        rates = new double[program.edgeCount];
        prices = program.reward;
    }

    static Search run(Program program, LpOptions options) {
        Search search = new Search(program, options);
        if (program.edgeCount == 0) {
            search.upper = 0;
            return search;
        }
        for (Consumer<Search> solver : search.solvers()) {
            if (!search.isOver()) {
                solver.accept(search);
            }
        }
        if (search.upper == Double.POSITIVE_INFINITY) {
            search.upper = DualBound.of(program, search.prices);
        }
        return search;
    }

    private List<Consumer<Search>> solvers() {
        return List.of(CuttingPlanes::solve);
    }

    Program program() {
        return program;
    }

    LpOptions options() {
        return options;
    }

    double gap() {
        return gap;
    }

    /** Takes over two arrays in the order of the program's edges, and keeps whichever improves its end of the bracket. */
    void offer(double[] newRates, double[] newPrices) {
        for (int e = 0; e < program.edgeCount; e++) {
            if (!(newRates[e] > 0
                    && newRates[e] > NOISE * program.capacity(e)
                    && newRates[e] < Double.POSITIVE_INFINITY)) {
                newRates[e] = 0;
            }
            // The last bit of r − w would otherwise be multiplied by the arrival rate of an abundant type.
            double reward = program.reward[e];
            newPrices[e] = newPrices[e] < reward * (1 - NOISE) ? Math.max(0, newPrices[e]) : reward;
        }
        double earned = Feasibility.repair(program, newRates);
        if (earned > lower) {
            lower = earned;
            rates = newRates;
        }
        double proved = DualBound.of(program, newPrices);
        if (proved < upper) {
            upper = proved;
            prices = newPrices;
        }
        options.progress().accept(value());
    }

    Bracket value() {
        return new Bracket(lower, upper);
    }

    /** Returns whether the gap is proved, the time is up, or the thread is interrupted. */
    boolean isOver() {
        return isProved() || Thread.currentThread().isInterrupted() || nanosLeft() <= 0;
    }

    long nanosLeft() {
        return options.nanosLimit() - (System.nanoTime() - started);
    }

    private boolean isProved() {
        return value().relativeWidth() <= gap;
    }

    LpSolution best() {
        return new LpSolution(program, rates, prices, value());
    }

    LpSolution certified() {
        if (isProved()) {
            return best();
        }
        String subject = "the " + program.relaxation.name().toLowerCase(Locale.ROOT) + " LP of \""
                + program.market.name() + "\"";
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted while solving " + subject);
        }
        String remedy = (lower == 0 && nanosLeft() > 0) || upper == Double.POSITIVE_INFINITY
                ? "restate the market in units that bring its rates and rewards nearer to 1"
                : "allow a wider gap or higher limits in LpOptions, or take this bracket from Relaxation.attempt";
        throw new UncertifiedException(subject + " could not be certified: the solvers "
                + Certificate.shortfall(value(), gap) + "; " + remedy);
    }
}
