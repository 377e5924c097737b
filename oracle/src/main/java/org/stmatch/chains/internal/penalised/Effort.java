package org.stmatch.chains.internal.penalised;

import java.util.Optional;
import org.stmatch.internal.Figures;

/** How many paths of what length tune and measure the bound. Work is counted in queue lengths visited. */
public final class Effort {
    static final int PATHS_PER_STEP = 2;
    static final int TUNING_ROUNDS = 4;
    static final int MEASURING_ROUNDS = 12;

    private static final int LEAST_PATHS = 32;
    private static final int MOST_STEPS = 100;
    private static final double TUNING_SHARE = 0.5;

    /** The least events in a path for each node present and each type. A shorter path is mostly its two ends. */
    private static final int LEAST_EVENTS_PER_NODE = 8;

    private static final int LEAST_EVENTS = 256;

    /** The default work is the lesser of the next two figures, within the limits below and enough for short paths. */
    private static final double MULTIPLE_OF_SHORTEST = 25;

    private static final double WORK_PER_EDGE = 5e6;
    private static final double LEAST_WORK = 1.5e8;
    private static final double MOST_WORK = 1.5e10;

    /** A sweep stores about one number for each unit of work, so any further work goes into more paths. */
    private static final double MOST_WORK_PER_SWEEP = 2e7;

    private final FlatMarket market;
    private final double multiple;

    public Effort(FlatMarket market) {
        this(market, 1);
    }

    /** Takes a multiple of the default work. */
    public Effort(FlatMarket market, double multiple) {
        this.market = market;
        this.multiple = multiple;
    }

    public Optional<String> obstacle() {
        return Optional.of("paths long enough for its " + Figures.count(market.edges(), "edge") + " and "
                        + Figures.count(Math.round(market.meanPresent()), "waiting node")
                        + " would take " + Figures.significant(shortestWork(), 2) + " steps, over the limit of "
                        + Figures.significant(MOST_WORK, 2))
                .filter(reason -> market.edges() > 0 && !(shortestWork() <= MOST_WORK));
    }

    int tuningSteps() {
        return (int) Math.max(
                1, Math.max(Math.min(MOST_STEPS, tuningEvents() / leastEvents()), tuningEvents() / mostEvents()));
    }

    int eventsPerTuningPath() {
        return (int) Math.max(leastEvents(), tuningEvents() / tuningSteps());
    }

    int measuredPaths() {
        return (int) Math.max(LEAST_PATHS, measuredEvents() / mostEvents());
    }

    int eventsPerMeasuredPath() {
        return (int) Math.max(leastEvents(), measuredEvents() / measuredPaths());
    }

    private double work() {
        double wanted = Math.min(MULTIPLE_OF_SHORTEST * shortestWork(), WORK_PER_EDGE * market.edges());
        return multiple * Math.min(MOST_WORK, Math.max(wanted, Math.max(LEAST_WORK, shortestWork())));
    }

    private double shortestWork() {
        return LEAST_PATHS * leastEvents() * workPerEvent(MEASURING_ROUNDS) / (1 - TUNING_SHARE);
    }

    private double tuningEvents() {
        return TUNING_SHARE * work() / workPerEvent(TUNING_ROUNDS) / PATHS_PER_STEP;
    }

    private double measuredEvents() {
        return (1 - TUNING_SHARE) * work() / workPerEvent(MEASURING_ROUNDS);
    }

    private double leastEvents() {
        return Math.max(
                LEAST_EVENTS, LEAST_EVENTS_PER_NODE * (market.meanPresent() + market.queues + market.onlineTypes));
    }

    private double mostEvents() {
        return Math.max(leastEvents(), MOST_WORK_PER_SWEEP / market.costPerEvent());
    }

    private double workPerEvent(int rounds) {
        return market.costPerEvent() * (2 * rounds + 3);
    }
}
