package org.stmatch.chains.internal.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;

/** Sizes the truncated chain of a market before anything is built, and says why if it is out of reach. */
public final class ChainSize {
    public static final String TOO_MANY_STATES =
            "its queue lengths need more than the limit of " + Figures.count(Truncation.MAX_STATES) + " states";

    private static final double FINEST = 2e-10;

    /** States times edges: what one pass over every decision costs. */
    private static final double MAX_DECISIONS = 3e8;

    /** From this stiffness on, incomplete factors converge slowly, and exact ones are used if affordable. */
    private static final double STIFF = 1e4;

    private static final double MAX_BANDED_STEPS = 1e9;
    private static final double MAX_BANDED_ENTRIES = 1e7;

    /** A step of factoring is this much cheaper than a link of an iteration. */
    private static final double FACTORING_SHARE = 0.04;

    /** Without exact factors, no stiffer chain is tried, nor one whose estimated work is over MAX_WORK. */
    private static final double MAX_STIFFNESS = 3e4;

    private static final double MAX_WORK = 3e9;

    /** The most by which the terms of the optimality equation may exceed the gain that is left when they cancel. */
    private static final double MAX_CANCELLATION = 1e11;

    private static final double MAX_TIME_SCALE_RATIO = 1e13;

    private final Market market;
    private final double gainFloor;
    private final Optional<Truncation> truncation;

    /** Truncates where the nodes turned away, at the given worth each, are a negligible share of the optimal gain. */
    public ChainSize(Market market, IntToDoubleFunction worthOfNode) {
        this.market = market;
        List<OfflineType> types = market.offlineTypes();
        double[] loads = new double[types.size()];
        double[] weights = new double[types.size()];
        Arrays.setAll(loads, i -> types.get(i).arrivalRate() / types.get(i).departureRate());
        Arrays.setAll(weights, i -> types.get(i).arrivalRate() * worthOfNode.applyAsDouble(i));
        gainFloor = gainFloor(market);
        truncation = Truncation.of(loads, weights, gainFloor > 0 ? gainFloor : ArrayMath.sum(weights));
    }

    /** Returns a gain that some policy reaches: that of the best single edge under independent chains. */
    private static double gainFloor(Market market) {
        double floor = 0;
        for (Edge edge : market.edges()) {
            OfflineType type = market.offlineTypes().get(edge.offline());
            double demand = market.onlineTypes().get(edge.online()).arrivalRate();
            double waiting = -StrictMath.expm1(-type.arrivalRate() / (type.departureRate() + demand));
            floor = Math.max(floor, edge.reward() * demand * waiting);
        }
        return floor;
    }

    /** Returns the most that one node can expect to earn: what it would get if it had every neighbour to itself. */
    public static double worthAlone(Market market, int offline) {
        double rate = market.offlineTypes().get(offline).departureRate();
        double earnings = 0;
        double worth = 0;
        for (Edge edge : market.edgesOfOffline(offline)) {
            double demand = market.onlineTypes().get(edge.online()).arrivalRate();
            rate += demand;
            earnings += demand * edge.reward();
            worth = Math.max(worth, earnings / rate);
        }
        return worth;
    }

    public Optional<String> obstacle() {
        if (truncation.isEmpty()) {
            return Optional.of(TOO_MANY_STATES);
        }
        if (gainFloor > 0 && !(greatestRewardRate(market) <= MAX_CANCELLATION * gainFloor)) {
            return Optional.of("its demand so far exceeds its supply that round-off would swamp the gain");
        }
        if (timeScaleRatio() > MAX_TIME_SCALE_RATIO) {
            return Optional.of("its rates are too far apart for the chain to be solved in double precision");
        }
        int states = truncation().states();
        if ((double) states * market.edges().size() > MAX_DECISIONS) {
            return Optional.of("its " + Figures.count(states) + " states, with "
                    + Figures.count(market.edges().size()) + " edges to weigh in each, would take too long");
        }
        // Fitted to chains of two to four queues with a stiffness from 100 to 20,000.
        double iterations = 100 + 10 * Math.sqrt(stiffness());
        if (!isBanded()
                && (stiffness() > MAX_STIFFNESS
                        || iterations * states * truncation().types() > MAX_WORK)) {
            return Optional.of("its queues move on time scales too far apart for a chain of " + Figures.count(states)
                    + " states to be solved in reasonable time");
        }
        return Optional.empty();
    }

    /** Returns what would be earned in unit time if every arrival got its best reward. */
    public static double greatestRewardRate(Market market) {
        double rate = 0;
        for (int online = 0; online < market.onlineTypes().size(); online++) {
            List<Edge> edges = market.edgesOfOnline(online);
            double best = edges.isEmpty() ? 0 : edges.get(0).reward();
            rate += market.onlineTypes().get(online).arrivalRate() * best;
        }
        return rate;
    }

    private double timeScaleRatio() {
        double fastest = 0;
        double slowest = Double.POSITIVE_INFINITY;
        for (Edge edge : market.edges()) {
            OfflineType type = market.offlineTypes().get(edge.offline());
            double demand = market.onlineTypes().get(edge.online()).arrivalRate();
            fastest = Math.max(fastest, type.departureRate() + demand);
            slowest = Math.min(slowest, type.departureRate());
        }
        return fastest / slowest;
    }

    /** Returns the truncation of a market that has no obstacle. */
    public Truncation truncation() {
        return truncation.orElseThrow();
    }

    /** Returns how closely to solve the chain: there is no use in going far below the error of its truncation. */
    double tolerance() {
        return gainFloor > 0 ? Math.max(FINEST, truncation().overflow() / gainFloor) : FINEST;
    }

    /** Returns what exact factors cost in each round, in the unit of {@link RelativeValues#WORK_LIMIT}; else 0. */
    double factoringWork() {
        double bandwidth = truncation().bandwidth();
        return isBanded() ? FACTORING_SHARE * truncation().states() * bandwidth * bandwidth : 0;
    }

    /** Returns whether to solve with {@link BandedFactors}. */
    boolean isBanded() {
        if (stiffness() < STIFF) {
            return false;
        }
        double entries = (double) truncation().states() * truncation().bandwidth();
        return entries <= MAX_BANDED_ENTRIES && entries * truncation().bandwidth() <= MAX_BANDED_STEPS;
    }

    /**
     * Returns how many steps the second busiest queue takes while the slowest forgets its start. The busiest counts
     * far less, because incomplete factors are exact along one queue.
     */
    private double stiffness() {
        List<OfflineType> types = market.offlineTypes().stream()
                .filter(type -> type.arrivalRate() > 0)
                .toList();
        double[] speeds = types.stream()
                .mapToDouble(type -> type.arrivalRate() + type.departureRate())
                .sorted()
                .toArray();
        double slowest = ArrayMath.min(
                types.stream().mapToDouble(OfflineType::departureRate).toArray());
        return speeds.length < 2 ? 1 : Math.max(speeds[speeds.length - 2], speeds[speeds.length - 1] / 1000) / slowest;
    }
}
