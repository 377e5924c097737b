package org.stmatch.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.stmatch.internal.Figures;
import org.stmatch.internal.Require;
import org.stmatch.market.Edge;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.market.internal.MarketParts;

/**
 * jqwik arbitraries for small markets with a bound above 0. They shrink toward fewer types and edges, and toward rates
 * and rewards of 1. Numbers come from the series 1, 2, 5, 10, so ties are common and a witness is easy to read.
 *
 * @since 0.1.0
 */
public final class MarketArbitraries {
    private static final double[] MANTISSAS = {1, 2, 5};
    private static final int STEPS_PER_DECADE = MANTISSAS.length;

    private static final int MOST_GENERAL_TYPES = 4;

    private MarketArbitraries() {}

    /** Each offline type keeps its slot, so that dropping one type does not move the others' edges. */
    private record Supply(int slot, double departureRate, double meanPresent) {}

    private record Demand(double arrivalRate, List<Optional<Double>> rewardBySlot) {}

    /** Returns markets of up to 4 types a side, with queues from nearly always empty to about 50 long. */
    public static Arbitrary<Market> markets() {
        return markets(4);
    }

    /** Returns such markets with up to so many types a side. */
    public static Arbitrary<Market> markets(int mostTypes) {
        return markets(mostTypes, series(-4, 5));
    }

    /** Returns markets of up to 3 types a side whose queues are short enough for the exact online optimum. */
    public static Arbitrary<Market> shortQueueMarkets() {
        return markets(3, series(-3, 1));
    }

    /**
     * Returns two-sided markets of up to 3 types a side, with queues from nearly always empty to about 5 long.
     *
     * @since 0.2.0
     */
    public static Arbitrary<TwoSidedMarket> twoSidedMarkets() {
        return Combinators.combine(
                        markets(3, series(-3, 2)), series(-3, 2).list().ofSize(3))
                .as((market, meanPresent) -> (TwoSidedMarket) new MarketParts(
                                MarketParts.Form.TWO_SIDED,
                                market.offlineTypes(),
                                IntStream.range(0, market.onlineTypes().size())
                                        .mapToObj(index -> waiting(
                                                market.onlineTypes().get(index).name(),
                                                market.onlineTypes().get(index).arrivalRate(),
                                                meanPresent.get(index)))
                                        .toList(),
                                market.edges())
                        .toMarket(market.name(), ""));
    }

    /**
     * Returns markets without sides, of up to 4 types with such queues. A type may be linked with itself.
     *
     * @since 0.2.0
     */
    public static Arbitrary<GeneralMarket> generalMarkets() {
        Arbitrary<Demand> demand = Combinators.combine(
                        series(-3, 3),
                        series(0, 2 * STEPS_PER_DECADE).optional(0.6).list().ofSize(MOST_GENERAL_TYPES))
                .as(Demand::new);
        return Combinators.combine(
                        demand.list().ofMinSize(1).ofMaxSize(MOST_GENERAL_TYPES),
                        series(-3, 2).list().ofSize(MOST_GENERAL_TYPES))
                .as(MarketArbitraries::general)
                .filter(market -> !market.links().isEmpty());
    }

    private static GeneralMarket general(List<Demand> demands, List<Double> meanPresent) {
        List<OfflineType> types = new ArrayList<>();
        List<Edge> links = new ArrayList<>();
        for (int type = 0; type < demands.size(); type++) {
            types.add(waiting("type-" + (type + 1), demands.get(type).arrivalRate(), meanPresent.get(type)));
            for (int other = 0; other <= type; other++) {
                Optional<Double> reward = demands.get(type).rewardBySlot().get(other);
                if (reward.isPresent()) {
                    links.add(new Edge(other, type, reward.get()));
                }
            }
        }
        return (GeneralMarket)
                new MarketParts(MarketParts.Form.GENERAL, types, List.of(), links).toMarket("generated", "");
    }

    private static OfflineType waiting(String name, double arrivalRate, double meanPresent) {
        return new OfflineType(name, arrivalRate, Figures.rounded(arrivalRate / meanPresent, 3));
    }

    private static Arbitrary<Market> markets(int mostTypes, Arbitrary<Double> meanPresent) {
        Require.atLeast("mostTypes", mostTypes, 1);
        Arbitrary<Supply> supply = Combinators.combine(
                        Arbitraries.integers().between(0, mostTypes - 1), series(-2, 2), meanPresent)
                .as(Supply::new);
        Arbitrary<Demand> demand = Combinators.combine(
                        series(-3, 4),
                        series(0, 2 * STEPS_PER_DECADE).optional(0.75).list().ofSize(mostTypes))
                .as(Demand::new);
        return Combinators.combine(
                        supply.list().ofMinSize(1).ofMaxSize(mostTypes).uniqueElements(Supply::slot),
                        demand.list().ofMinSize(1).ofMaxSize(mostTypes))
                .as(MarketArbitraries::build)
                .filter(market -> !market.edges().isEmpty());
    }

    private static Arbitrary<Double> series(int lowestStep, int highestStep) {
        return Arbitraries.integers()
                .between(lowestStep, highestStep)
                .map(step -> Figures.rounded(
                        MANTISSAS[Math.floorMod(step, STEPS_PER_DECADE)]
                                * StrictMath.pow(10, Math.floorDiv(step, STEPS_PER_DECADE)),
                        1));
    }

    private static Market build(List<Supply> supplies, List<Demand> demands) {
        Market.Builder builder = Market.builder("generated");
        for (int offline = 0; offline < supplies.size(); offline++) {
            Supply supply = supplies.get(offline);
            builder.offline(
                    "supply-" + (offline + 1),
                    Figures.rounded(supply.departureRate() * supply.meanPresent(), 3),
                    supply.departureRate());
        }
        for (int online = 0; online < demands.size(); online++) {
            builder.online("demand-" + (online + 1), demands.get(online).arrivalRate());
            for (int offline = 0; offline < supplies.size(); offline++) {
                Optional<Double> reward = demands.get(online)
                        .rewardBySlot()
                        .get(supplies.get(offline).slot());
                if (reward.isPresent()) {
                    builder.edge(offline, online, reward.get());
                }
            }
        }
        return builder.build();
    }
}
