package org.stmatch.simulation.internal.hindsight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedMatching;
import org.jgrapht.alg.matching.blossom.v5.ObjectiveSense;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.jgrapht.util.SupplierUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.Bracket;
import org.stmatch.Interval;
import org.stmatch.internal.RandomStream;
import org.stmatch.logs.EventLog;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.market.Edge;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.internal.DirectedPool;
import org.stmatch.market.internal.MarketParts;
import org.stmatch.simulation.internal.ArrivalTable;
import org.stmatch.simulation.internal.scenario.Scenario;

/** Hindsight where everyone waits, beside brute force and beside a general solver on all the pairs. */
class PoolHindsightTest {
    private record Case(DirectedPool pool, ArrivalTable path) {
        double reward(int earlier, int later) {
            int edge = pool.edgeIndex(path.streams()[earlier], path.streams()[later]);
            return edge < 0 || path.times()[later] > path.departures()[earlier]
                    ? 0
                    : pool.edges().get(edge).reward();
        }

        Bracket solved() {
            return HindsightSolver.solve(pool, path).matching().reward();
        }
    }

    /** Times are whole numbers, so many arrivals and departures tie. */
    private static Case random(int seed, boolean twoSided, int rows, double meanGap, int longestStay) {
        RandomGenerator random = RandomStream.of(seed);
        int types = 2 + random.nextInt(4);
        int left = twoSided ? types / 2 : types;
        List<OfflineType> all = IntStream.range(0, types)
                .mapToObj(type -> new OfflineType("t" + type, 1, 1))
                .toList();
        List<Edge> edges = new ArrayList<>();
        for (int first = 0; first < left; first++) {
            for (int second = twoSided ? 0 : first; second < (twoSided ? types - left : types); second++) {
                if (edges.isEmpty() || random.nextInt(4) > 0) {
                    edges.add(
                            new Edge(first, second, seed % 2 == 0 ? 1 + random.nextInt(3) : random.nextDouble(0.1, 3)));
                }
            }
        }
        MarketParts parts = new MarketParts(
                twoSided ? MarketParts.Form.TWO_SIDED : MarketParts.Form.GENERAL,
                all.subList(0, left),
                all.subList(left, types),
                edges);
        ArrivalTable.Builder path = new ArrivalTable.Builder();
        double clock = 0;
        for (int row = 0; row < rows; row++) {
            clock += meanGap * random.nextExponential();
            path.add(Math.floor(clock), random.nextInt(types), Math.floor(clock) + random.nextInt(longestStay + 1));
        }
        return new Case(DirectedPool.of(parts.toMarket("pool", "")).orElseThrow(), path.build());
    }

    private static double bruteForce(Case problem) {
        int rows = problem.path.size();
        double[] best = new double[1 << rows];
        for (int set = 1; set < best.length; set++) {
            int first = Integer.numberOfTrailingZeros(set);
            int rest = set ^ 1 << first;
            best[set] = best[rest];
            for (int other = first + 1; other < rows; other++) {
                if ((rest >> other & 1) == 1) {
                    best[set] = Math.max(best[set], problem.reward(first, other) + best[rest ^ 1 << other]);
                }
            }
        }
        return best[best.length - 1];
    }

    private static double onAllPairs(Case problem) {
        Graph<Integer, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(
                SupplierUtil.createIntegerSupplier(1 << 28), SupplierUtil.createDefaultWeightedEdgeSupplier());
        for (int row = 0; row < problem.path.size(); row++) {
            for (int later = row + 1; later < problem.path.size(); later++) {
                if (problem.reward(row, later) > 0) {
                    Graphs.addEdgeWithVertices(graph, row, later, problem.reward(row, later));
                }
            }
        }
        return new KolmogorovWeightedMatching<>(graph, ObjectiveSense.MAXIMIZE)
                .getMatching()
                .getWeight();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onSmallLogsWithTiesBothEndsEqualBruteForce(boolean twoSided) {
        for (int seed = 0; seed < 600; seed++) {
            Case problem = random(seed, twoSided, 1 + seed % 13, 0.7, seed % 5);
            double best = bruteForce(problem);

            assertThat(problem.solved().lower()).as("seed %d", seed).isCloseTo(best, within(1e-6));
            assertThat(problem.solved().upper()).as("seed %d", seed).isCloseTo(best, within(1e-6));
        }
    }

    /** Long queues are searched in groups, and a log of several stretches has pairs across their ends. */
    @ParameterizedTest
    @CsvSource({
        "true, 400, 60, 1e-9",
        "true, 2500, 4, 1e-9",
        "false, 300, 50, 1e-6",
        "false, 3500, 2, 0.008",
        "false, 2500, 8, 0.008"
    })
    void onLongerLogsTheBracketHoldsTheOptimum(boolean twoSided, int rows, int longestStay, double width) {
        for (int seed = 0; seed < 4; seed++) {
            Case problem = random(2 * seed, twoSided, rows, 0.7, longestStay);
            double best = onAllPairs(problem);
            Bracket bracket = problem.solved();

            assertThat(best).isBetween(bracket.lower() - 1e-9, bracket.upper() + 1e-9);
            assertThat(bracket.relativeWidth()).isLessThan(width);
        }
    }

    @Test
    void theCheckRefusesARowThatIsMatchedTwiceAndRaisesPricesThatAreTooLow() {
        DirectedPool pool = DirectedPool.of(GeneralMarket.builder("m")
                        .type("a", 1, 1)
                        .link("a", "a", 2)
                        .build())
                .orElseThrow();
        ArrivalTable triangle = new ArrivalTable(new double[] {0, 1, 2}, new int[3], new double[] {2, 2, 2});

        assertThatThrownBy(() -> ProvedMatching.check(pool, triangle, new int[] {-1, 0, 1}, new double[3]))
                .hasMessageContaining("rows 1 and 2 cannot be matched");
        assertThat(ProvedMatching.check(pool, triangle, new int[] {-1, 0, -1}, new double[3])
                        .reward())
                .isEqualTo(new Bracket(2, 4));
        assertThat(HindsightSolver.solve(pool, triangle).matching().reward()).isEqualTo(new Bracket(2, 2));
    }

    @Test
    void wrongDualsOfTheBlossomAlgorithmProveNoMoreThanTheTruth() {
        List<Blossoms.Pair> edges =
                List.of(new Blossoms.Pair(0, 1, 5), new Blossoms.Pair(2, 3, 5), new Blossoms.Pair(1, 2, 7));
        double truth = 2 * (0x1p26 - 5);

        assertThat(Blossoms.provedCost(4, edges, Map.of(Set.of(0), 1e9, Set.of(3), 1e9)))
                .isLessThanOrEqualTo(truth);
        assertThat(Blossoms.provedCost(4, edges, Map.of(Set.of(0, 1, 2, 3), 1e9)))
                .isLessThanOrEqualTo(truth);
        assertThat(Blossoms.provedCost(4, edges, Map.of(Set.of(0), truth / 2, Set.of(3), truth / 2)))
                .isEqualTo(truth);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1e-9, 0.1, 1e12, 1e300})
    void theUnitOfRewardsDoesNotMatter(double unit) {
        Case plain = random(3, false, 150, 0.7, 3);
        MarketParts parts = MarketParts.of(plain.pool.pool().source());
        List<Edge> scaled = parts.edges().stream()
                .map(edge -> new Edge(edge.offline(), edge.online(), unit * edge.reward()))
                .toList();
        DirectedPool pool = DirectedPool.of(
                        new MarketParts(parts.form(), parts.first(), parts.second(), scaled).toMarket("pool", ""))
                .orElseThrow();

        Bracket bracket = new Case(pool, plain.path).solved();

        assertThat(bracket.lower() / unit).isCloseTo(plain.solved().lower(), withinPercentage(1e-4));
        assertThat(bracket.upper() / unit).isCloseTo(plain.solved().lower(), withinPercentage(1e-4));
    }

    /**
     * Each of 80,000 rows waits out a time of 0.1 for its one partner with the chance exp(-0.1). The interval is over
     * six standard errors wide either way, so a false alarm has a chance under 1e-8, and an error of 1% is noticed.
     */
    @Test
    void aLongLogIsBoundedFromTwoDraws() {
        EventLog.Builder log = EventLog.builder().side("pool").to(8e6);
        IntStream.range(0, 80_000)
                .forEach(pair -> log.offline("a", 100.0 * pair).abandoned("a", 100.0 * pair + 0.1, 100.0 * pair + 1));
        Market market = Scenario.of(GeneralMarket.builder("m")
                        .type("a", 1, 1)
                        .link("a", "a", 1)
                        .build())
                .rates();
        AtomicInteger draws = new AtomicInteger();
        double truth = 0.01 * StrictMath.exp(-0.1);

        Interval gain = ReplayHindsight.of(market, LogRows.of(log.build()), 1, 0.001, 1e6, draws::incrementAndGet)
                .gain();

        assertThat(draws).hasValue(2);
        assertThat(truth).isBetween(gain.lower(), gain.upper());
        assertThat(gain.contains(1.01 * truth) || gain.contains(0.99 * truth)).isFalse();
    }

    /** Hundreds wait at once, but each has few partners, so the types are solved in groups. */
    @ParameterizedTest
    @CsvSource({"0, 0.01", "0.6, 0.02"})
    void manyThinTypesAreBracketedClosely(double rewardNextDoor, double width) {
        GeneralMarket.Builder line = GeneralMarket.builder("line");
        IntStream.range(0, 300).forEach(type -> line.type("t" + type, 1, 1).link("t" + type, "t" + type, 1));
        IntStream.range(1, rewardNextDoor > 0 ? 300 : 0)
                .forEach(type -> line.link("t" + (type - 1), "t" + type, rewardNextDoor));
        RandomGenerator random = RandomStream.of(1);
        ArrivalTable.Builder path = new ArrivalTable.Builder();
        IntStream.range(0, 4000)
                .forEach(row -> path.add(row / 300.0, random.nextInt(300), row / 300.0 + random.nextExponential()));
        Case problem = new Case(DirectedPool.of(line.build()).orElseThrow(), path.build());

        Bracket bracket = problem.solved();

        assertThat(Arrays.stream(TypeGroups.of(problem.pool, problem.path))
                        .distinct()
                        .count())
                .isGreaterThan(3);
        assertThat(onAllPairs(problem)).isBetween(bracket.lower() - 1e-9, bracket.upper() + 1e-9);
        assertThat(bracket.relativeWidth()).isLessThan(width);
    }
}
