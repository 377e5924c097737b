package org.stmatch.lp;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.stmatch.Bracket;

/** One solve: chooses the solvers, and keeps the best rates and prices that they offer. It trusts none of them. */
final class CertifiedSolve {
    private static final int MOST_EDGES_FOR_FALLBACK = 600;
    private static final int MOST_EDGES_FOR_TIGHT_GAP = 2_000;
    /** Less than this share of an edge's capacity or reward is taken for a solver's round-off. */
    private static final double NOISE = 1e-13;

    private final LpArrays program;
    private final LpOptions options;
    private final double gap;
    private final long started = System.nanoTime();
    private double[] rates;
    private double[] prices;
    private double[] worths;
    private double lower;
    private double upper = Double.POSITIVE_INFINITY;

    private CertifiedSolve(LpArrays program, LpOptions options) {
        this.program = program;
        this.options = options;
        gap = options.gap()
                .orElse((program.edgeCount <= MOST_EDGES_FOR_TIGHT_GAP ? 1e-7 : 1e-6) * (program.pooled ? 10 : 1));
        rates = new double[program.edgeCount];
        prices = program.reward;
        worths = new double[program.offlineCount];
    }

    static CertifiedSolve run(LpArrays program, LpOptions options) {
        CertifiedSolve search = new CertifiedSolve(program, options);
        if (program.edgeCount == 0) {
            search.upper = 0;
            return search;
        }
        for (Consumer<CertifiedSolve> solver : search.solvers()) {
            if (!search.isOver()) {
                solver.accept(search);
            }
        }
        if (search.upper == Double.POSITIVE_INFINITY) {
            search.upper = DualBound.of(program, search.prices);
        }
        return search;
    }

    private List<Consumer<CertifiedSolve>> solvers() {
        return switch (options.method()) {
            case CUTTING_PLANES -> List.of(CuttingPlanes::solve);
            case SPLITTING -> List.of(SplittingSolver::solve);
            case AUTOMATIC -> {
                if (CuttingPlanes.suits(program)) {
                    yield List.of(CuttingPlanes::solve, SplittingSolver::solve);
                }
                boolean fallBack = program.edgeCount <= MOST_EDGES_FOR_FALLBACK && !options.limitsPasses();
                yield fallBack
                        ? List.of(SplittingSolver::solve, CuttingPlanes::solve)
                        : List.of(SplittingSolver::solve);
            }
        };
    }

    LpArrays program() {
        return program;
    }

    LpOptions options() {
        return options;
    }

    /** Returns the gap at which to stop: the one asked for, unless the certificate's own rounding is wider. */
    double gap() {
        return Math.max(gap, 4 * LpArrays.roundOff(program.maxDegree + program.onlineCount + program.offlineCount));
    }

    /**
     * Takes over rates and prices in the order of the program's edges, and keeps whichever improves its end of the
     * bracket.
     *
     * @param newWorths of each type's nodes, which only a pool's certificate needs
     */
    void offer(double[] newRates, double[] newPrices, double[] newWorths) {
        for (int e = 0; e < program.edgeCount; e++) {
            double rate = newRates[e];
            newRates[e] = rate > 0 && rate > NOISE * program.capacity(e) && Double.isFinite(rate) ? rate : 0;
        }
        double earned = Feasibility.repair(program, newRates);
        if (earned > lower) {
            lower = earned;
            rates = newRates;
        }
        // Round-off in reward less price is multiplied by the arrival rate, which may be huge. So where it costs
        // next to nothing, the price is set to the reward.
        double negligible = 1e-3 * gap * lower / program.edgeCount;
        Arrays.setAll(newWorths, i -> newWorths[i] > 0 && Double.isFinite(newWorths[i]) ? newWorths[i] : 0);
        double[] rewards = DualBound.netRewards(program, newWorths);
        for (int e = 0; e < program.edgeCount; e++) {
            double price = Math.max(0, newPrices[e]);
            double reach = program.onlineRate[program.online[e]] * program.presence[program.offline[e]];
            double margin = rewards[e] - price;
            newPrices[e] = margin > NOISE * price && margin * reach > negligible ? price : rewards[e];
        }
        double proved = DualBound.of(program, newPrices, newWorths);
        if (proved < upper) {
            upper = proved;
            prices = newPrices;
            worths = newWorths;
        }
        options.progress().accept(value());
    }

    Bracket value() {
        return new Bracket(lower, upper);
    }

    /** Returns whether the gap is proved, the time is up, or the thread is interrupted. */
    boolean isOver() {
        return value().relativeWidth() <= gap() || Thread.currentThread().isInterrupted() || nanosLeft() <= 0;
    }

    long nanosLeft() {
        return options.nanosLimit() - (System.nanoTime() - started);
    }

    LpSolution best() {
        return new LpSolution(program, rates, prices, value());
    }

    PoolSolution bestOfPool() {
        return new PoolSolution(program, rates, prices, worths, value());
    }

    /** Returns this solve if it has proved its gap, and else throws. */
    CertifiedSolve certified() {
        if (value().relativeWidth() <= gap) {
            return this;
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
