package org.stmatch.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stmatch.lp.Relaxation.ONLINE;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.stmatch.lp.Hardness.EasyCase;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;

class HardnessTest {
    private static final int N = 100;

    /** The paper's second example: on the symmetric solution nearly every node proposes. */
    private static Hardness ofPooledTypes(ToDoubleFunction<Edge> reward) {
        double[] rates = new double[N];
        Arrays.fill(rates, 9.0 / N * -StrictMath.expm1(-10));
        return Hardness.of(LpSolution.of(ONLINE, Markets.complete(N, 0.1, 1, 1, 9, reward), rates));
    }

    @Test
    void pooledTypesAreHardUnderEitherSolver() {
        for (LpOptions.Method method : LpOptions.Method.values()) {
            Hardness hardness = Hardness.of(ONLINE.solve(
                    Markets.star(36, 1.0 / 6, 1, 5), LpOptions.defaults().withMethod(method)));

            assertThat(hardness.hardTypes()).containsExactly(0);
            assertThat(hardness.isVwhc()).isTrue();
        }
    }

    @Test
    void eachCaseIsNamed() {
        assertThat(Hardness.of(ONLINE.solve(Markets.star(1, 1, 1, 1))).easyCase(0))
                .contains(EasyCase.UNSATURATED);
        assertThat(ofPooledTypes(edge -> 1 + edge.offline() % 2).easyCase(0)).contains(EasyCase.SPREAD_REWARDS);
        assertThat(Hardness.of(ONLINE.solve(Markets.star(1, 50, 1, 1))).easyCase(0))
                .contains(EasyCase.UNCERTAIN_PROPOSALS);
    }

    @Test
    void cheapEdgesDoNotSaturateTheWindow() {
        assertThat(ofPooledTypes(edge -> edge.offline() < 20 ? 0.001 : 1).easyCase(0))
                .contains(EasyCase.UNSATURATED);
    }

    @Test
    void theTransformationDropsStrayEdgesAndSplitsTheRest() {
        Hardness hardness = ofPooledTypes(edge -> edge.offline() == 0 ? 0.5 : 1 + 0.009 * (edge.offline() % 2));
        LpSolution split = hardness.transformed();

        assertThat(IntStream.range(0, N).filter(e -> !hardness.keeps(e))).containsExactly(0);
        assertThat(split.market().offlineTypes()).hasSize(2 * N);
        assertThat(split.market().offlineTypes().get(N + 1)).isEqualTo(new OfflineType("i1 (bottom)", 0.05, 1));
        assertThat(split.market().edges())
                .hasSize(2 * N - 2)
                .startsWith(new Edge(1, 0, 1.009), new Edge(N + 1, 0, 1.009));
        assertThat(split.value().lower())
                .isCloseTo(
                        hardness.solution().value().lower()
                                - 0.5 * hardness.solution().matchRates()[0],
                        within(1e-10));
        assertThat(Arrays.stream(split.proposalProbabilities())).allMatch(probability -> probability > 0.99);
    }

    @Test
    void aMarketThatEarnsNothingIsNotVwhc() {
        Hardness hardness = Hardness.of(ONLINE.solve(Markets.star(2, 1, 1, 0)));

        assertThat(hardness.easyCase(0)).contains(EasyCase.UNSATURATED);
        assertThat(hardness.isVwhc()).isFalse();
        assertThat(hardness.transformed().market().edges()).isEmpty();
    }

    @Property(tries = 200, seed = "13")
    void agreesWithTheDefinitionTriedAtEveryReward(@ForAll long seed) {
        Market market = Markets.spread(seed, 8, 0.7);
        LpSolution solution = ONLINE.solve(market);
        Hardness hardness = Hardness.of(solution, 0.4, 0.2);

        double easyGain = 0;
        for (int j = 0; j < market.onlineTypes().size(); j++) {
            List<Edge> edges = market.edgesOfOnline(j);
            ToDoubleFunction<Edge> rate =
                    edge -> solution.matchRates()[market.edgeIndex(edge.offline(), edge.online())];
            Predicate<Edge> certain =
                    edge -> solution.proposalProbabilities()[market.edgeIndex(edge.offline(), edge.online())] >= 0.8;
            ToDoubleFunction<List<Edge>> gain = some -> some.stream()
                    .mapToDouble(edge -> edge.reward() * rate.applyAsDouble(edge))
                    .sum();
            double demand = market.onlineTypes().get(j).arrivalRate();
            boolean hard = edges.stream()
                    .map(low -> edges.stream()
                            .filter(edge -> edge.reward() >= low.reward() && edge.reward() <= 1.4 * low.reward())
                            .toList())
                    .filter(window -> gain.applyAsDouble(window) >= 0.6 * gain.applyAsDouble(edges))
                    .anyMatch(window ->
                            window.stream().filter(certain).mapToDouble(rate).sum() >= 0.6 * demand);

            assertThat(hardness.isHard(j)).isEqualTo(hard);
            easyGain += hard ? 0 : gain.applyAsDouble(edges);
        }
        assertThat(hardness.easyShare() * solution.value().lower()).isCloseTo(easyGain, within(1e-9));
        assertThat(hardness.transformed().market().onlineTypes()).hasSameSizeAs(hardness.hardTypes());
    }

    @Test
    void refusesTheOfflineLpAndParametersOutOfRange() {
        Market market = Markets.star(1, 1, 1, 1);

        assertThatThrownBy(() -> Hardness.of(Relaxation.OFFLINE.solve(market)))
                .hasMessageContaining("Relaxation.ONLINE");
        assertThatThrownBy(() -> Hardness.of(ONLINE.solve(market), 0, 0.1)).hasMessageContaining("epsilon is 0");
        assertThatThrownBy(() -> Hardness.of(ONLINE.solve(market), 0.1, 0.5))
                .hasMessageContaining("epsilonPrime is 0.5");
    }
}
