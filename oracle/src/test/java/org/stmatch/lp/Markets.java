package org.stmatch.lp;

import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.stmatch.internal.RandomStream;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;

/** Markets for the LP's tests. */
final class Markets {
    private Markets() {}

    /** Rates and rewards spread over so many decades. */
    static Market spread(long seed, int mostTypes, double decades) {
        RandomStream random = RandomStream.of(seed);
        DoubleSupplier figure = () -> StrictMath.pow(10, decades * (random.nextDouble() - 0.5));
        return draw(random, mostTypes, figure, figure);
    }

    /** Figures of 0, 1 or 2, so that ties, idle types and worthless edges abound. */
    static Market degenerate(long seed, int mostTypes) {
        RandomStream random = RandomStream.of(seed);
        return draw(random, mostTypes, () -> (random.nextInt(8) + 3) / 4, () -> 1 + random.nextInt(2));
    }

    static Arbitrary<Market> mild(int mostTypes) {
        return Arbitraries.longs()
                .map(seed -> seed % 3 == 0 ? degenerate(seed, mostTypes) : spread(seed, mostTypes, 1.5))
                .withoutEdgeCases();
    }

    private static Market draw(RandomStream random, int mostTypes, DoubleSupplier figure, DoubleSupplier departure) {
        int offline = 1 + random.nextInt(mostTypes);
        int online = 1 + random.nextInt(mostTypes);
        Market.Builder builder = Market.builder("random");
        IntStream.range(0, offline)
                .forEach(i -> builder.offline("i" + i, figure.getAsDouble(), departure.getAsDouble()));
        IntStream.range(0, online).forEach(j -> builder.online("j" + j, figure.getAsDouble()));
        double density = random.nextDouble(0.3, 1.3);
        for (int pair = 0; pair < offline * online; pair++) {
            if (random.nextDouble() < density) {
                builder.edge(pair / online, pair % online, figure.getAsDouble());
            }
        }
        return builder.build();
    }

    /** Every pair is an edge; all offline types are alike, and so are all online types. */
    static Market complete(
            int offline, double supply, double departure, int online, double demand, ToDoubleFunction<Edge> reward) {
        Market.Builder builder = Market.builder("complete");
        IntStream.range(0, offline).forEach(i -> builder.offline("i" + i, supply, departure));
        IntStream.range(0, online).forEach(j -> builder.online("j" + j, demand));
        IntStream.range(0, offline * online)
                .mapToObj(pair -> new Edge(pair / online, pair % online, 0))
                .forEach(pair -> builder.edge(pair.offline(), pair.online(), reward.applyAsDouble(pair)));
        return builder.build();
    }

    /** One online type, with reward 1 on every edge. */
    static Market star(int offline, double supply, double departure, double demand) {
        return complete(offline, supply, departure, 1, demand, edge -> 1);
    }

    static Market inOtherUnits(Market market, double time, double reward) {
        Market.Builder builder = Market.builder(market.name());
        market.offlineTypes()
                .forEach(type -> builder.offline(type.name(), time * type.arrivalRate(), time * type.departureRate()));
        market.onlineTypes().forEach(type -> builder.online(type.name(), time * type.arrivalRate()));
        market.edges().forEach(edge -> builder.edge(edge.offline(), edge.online(), reward * edge.reward()));
        return builder.build();
    }
}
