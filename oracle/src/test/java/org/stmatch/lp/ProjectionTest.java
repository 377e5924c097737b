package org.stmatch.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.stmatch.internal.RandomStream;
import org.stmatch.internal.Ranking;
import org.stmatch.market.Market;

/** A feasible x is the projection of v if no feasible point earns more than x at the rewards (v − x)/d. */
class ProjectionTest {
    private static final int EDGES = 7;

    private static double[] draw(RandomStream random, double decades, double shift) {
        return DoubleStream.generate(() -> StrictMath.pow(10, decades * (random.nextDouble() - 0.5)) - shift)
                .limit(EDGES)
                .toArray();
    }

    private static double dot(double[] one, double[] other) {
        return IntStream.range(0, EDGES).mapToDouble(e -> one[e] * other[e]).sum();
    }

    @Property(tries = 300, seed = "10")
    void ontoTheSubsetRows(@ForAll long seed) {
        RandomStream random = RandomStream.of(seed);
        Market.Builder builder = Market.builder("star").online("j", 3);
        double[] supply = draw(random, 2, 0);
        IntStream.range(0, EDGES)
                .forEach(i -> builder.offline("i" + i, supply[i], 2).edge(i, 0, 1));
        Market market = builder.build();
        LpArrays program = LpArrays.ofAllEdges(Relaxation.ONLINE, market);
        double[] point = draw(random, 2, 0.4);
        double[] steps = draw(random, 4, 0);
        double[] prices = new double[EDGES];

        OnlineProjection.forWorkers(program, 1)[0].solve(0, point, steps, prices);

        double[] rates = IntStream.range(0, EDGES)
                .mapToDouble(e -> point[e] - steps[e] * prices[e])
                .toArray();
        assertThat(WrittenOutLp.subsetRows(market, 0)).allMatch(row -> WrittenOutLp.excess(row, rates) < 1e-10);
        assertThat(Arrays.stream(prices)).allMatch(price -> price >= 0);
        assertThat(dot(prices, rates))
                .isCloseTo(3 * DualBound.worthOfArrival(program, prices, 0, new Ranking(EDGES)), within(1e-8));
    }

    @Property(tries = 1000, seed = "11")
    void ontoAnOfflineTypesRows(@ForAll long seed, @ForAll Relaxation relaxation) {
        RandomStream random = RandomStream.of(seed);
        double[] demand = draw(random, 3, 0);
        double departure = draw(random, 3, 0)[0];
        double[] point = draw(random, 2, 0.4);
        double[] steps = draw(random, 4, 0);
        Function<double[], LpArrays> withRewards = rewards -> {
            Market.Builder builder = Market.builder("fan").offline("i", 2, departure);
            IntStream.range(0, EDGES)
                    .forEach(j -> builder.online("j" + j, demand[j]).edge(0, j, Math.max(0, rewards[j])));
            return LpArrays.ofAllEdges(relaxation, builder.build());
        };
        OfflineProjection projection = new OfflineProjection(withRewards.apply(point));

        projection.loadSteps(0, steps);
        projection.solve(0, point);

        double[] rates = IntStream.range(0, EDGES)
                .mapToDouble(e -> projection.rate(0, point[e], steps[e], demand[e]))
                .toArray();
        double[] pull = IntStream.range(0, EDGES)
                .mapToDouble(e -> (point[e] - rates[e]) / steps[e])
                .toArray();
        double queue = (2 - Arrays.stream(rates).sum()) / departure;
        assertThat(IntStream.range(0, EDGES))
                .allMatch(e ->
                        rates[e] >= 0 && (relaxation == Relaxation.ONLINE ? rates[e] / demand[e] : 0) < queue + 1e-9);
        assertThat(dot(pull, rates))
                .isCloseTo(
                        2
                                * DualBound.worthOfNode(
                                        withRewards.apply(pull),
                                        withRewards.apply(pull).reward,
                                        new double[EDGES],
                                        0,
                                        new Ranking(EDGES)),
                        within(1e-8));
    }

    @Property(tries = 50, seed = "12")
    void rankingIsAStableSort(@ForAll long seed) {
        RandomStream random = RandomStream.of(seed);
        double[] keys = DoubleStream.generate(() -> random.nextInt(40))
                .limit(random.nextInt(300))
                .toArray();
        Ranking ranking = new Ranking(keys.length);
        IntStream.range(0, keys.length).forEach(item -> ranking.add(item, keys[item]));

        ranking.sort();

        assertThat(IntStream.range(0, keys.length).map(ranking::item))
                .isEqualTo(IntStream.range(0, keys.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(item -> -keys[item]))
                        .toList());
    }
}
