package org.stmatch.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stmatch.lp.Relaxation.OFFLINE;
import static org.stmatch.lp.Relaxation.ONLINE;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.Bracket;
import org.stmatch.lp.LpOptions.Method;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.support.SmallMarket;

class RelaxationTest {
    @Provide
    Arbitrary<Market> tiny() {
        return Markets.mild(4);
    }

    @Provide
    Arbitrary<Market> small() {
        return Markets.mild(12);
    }

    private static LpOptions by(Method method) {
        return LpOptions.defaults().withMethod(method);
    }

    @ParameterizedTest
    @MethodSource("org.stmatch.support.SmallMarket#all")
    void reproducesTheReferenceValues(SmallMarket small) {
        assertThat(ONLINE.solve(small.market()).value().midpoint())
                .isCloseTo(small.value("onlineLp"), withinPercentage(1e-7));
        assertThat(OFFLINE.solve(small.market()).value().midpoint())
                .isCloseTo(small.value("offlineLp"), withinPercentage(1e-7));
    }

    @Property(tries = 200, seed = "1")
    void everySolverAgreesWithTheProgramWrittenOut(
            @ForAll("tiny") Market market, @ForAll Relaxation relaxation, @ForAll Method method) {
        LpSolution solution = relaxation.solve(market, by(method));

        assertThat(WrittenOutLp.value(relaxation, market))
                .isBetween(solution.value().lower() - 1e-10, solution.value().upper() + 1e-10);
        assertThat(solution.value().relativeWidth()).isLessThanOrEqualTo(1e-7);
        assertThat(WrittenOutLp.rows(relaxation, market))
                .allSatisfy(row -> assertThat(WrittenOutLp.excess(row, solution.matchRates()))
                        .isLessThanOrEqualTo(0));
    }

    /** The simplex may fall short on the widest spreads, but its bracket is still true. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 2, 8, 16, 30})
    void theSolversAgreeOnDegenerateAndStiffMarkets(double decades) {
        for (long seed = 0; seed < 60; seed++) {
            Market market = decades == 0 ? Markets.degenerate(seed, 10) : Markets.spread(seed, 10, decades);
            for (Relaxation relaxation : Relaxation.values()) {
                Bracket simplex =
                        relaxation.attempt(market, by(Method.CUTTING_PLANES)).value();
                Bracket splitting =
                        relaxation.solve(market, by(Method.SPLITTING)).value();

                assertThat(simplex.lower()).as("seed %d", seed).isLessThanOrEqualTo(splitting.upper());
                assertThat(splitting.lower()).as("seed %d", seed).isLessThanOrEqualTo(simplex.upper());
                assertThat(relaxation.solve(market).value().relativeWidth()).isLessThanOrEqualTo(1e-7);
            }
        }
    }

    @Test
    void splittingTakesOverWhereTheSimplexFallsShort() {
        List<Market> tooStiff = LongStream.range(0, 200)
                .mapToObj(seed -> Markets.spread(seed, 6, 30))
                .filter(market -> OFFLINE.attempt(market, by(Method.CUTTING_PLANES))
                                .value()
                                .relativeWidth()
                        > 1e-7)
                .toList();

        assertThat(tooStiff).isNotEmpty().allSatisfy(market -> {
            assertThatThrownBy(() -> OFFLINE.solve(market, by(Method.CUTTING_PLANES)))
                    .isInstanceOf(UncertifiedException.class);
            assertThat(OFFLINE.solve(market).value().relativeWidth()).isLessThanOrEqualTo(1e-7);
        });
    }

    @Property(tries = 60, seed = "2")
    void valuesDoNotDependOnTheUnits(@ForAll("small") Market market, @ForAll Relaxation relaxation) {
        double value = relaxation.solve(market).value().midpoint();

        for (double[] units : new double[][] {{3.1e7, 1e-9}, {1e-12, 7e5}, {1e60, 1e60}, {1e-60, 1e-60}}) {
            Bracket scaled = relaxation
                    .solve(Markets.inOtherUnits(market, units[0], units[1]))
                    .value();
            assertThat(scaled.midpoint() / units[0] / units[1]).isCloseTo(value, within(1.1e-7 * value));
        }
        assertThat(relaxation
                        .solve(Markets.inOtherUnits(market, 0x1p40, 0x1p-70))
                        .proposalProbabilities())
                .containsExactly(relaxation.solve(market).proposalProbabilities());
    }

    @Property(tries = 150, seed = "3")
    void proposalsReproduceThePlannedRates(@ForAll("small") Market market, @ForAll Method method) {
        LpSolution solution = ONLINE.solve(market, by(method));
        double[] rates = solution.matchRates();
        double[] probabilities = solution.proposalProbabilities();

        for (Edge edge : market.edges()) {
            OfflineType type = market.offlineTypes().get(edge.offline());
            ToDoubleFunction<Edge> taking =
                    other -> market.onlineTypes().get(other.online()).arrivalRate()
                            * probabilities[market.edgeIndex(other.offline(), other.online())];
            double queue = type.arrivalRate()
                    / (type.departureRate()
                            + market.edgesOfOffline(edge.offline()).stream()
                                    .mapToDouble(taking)
                                    .sum());
            int e = market.edgeIndex(edge.offline(), edge.online());

            assertThat(probabilities[e]).isBetween(0.0, edge.reward() == 0 ? 0.0 : 1.0);
            assertThat(rates[e]).isCloseTo(queue * taking.applyAsDouble(edge), within(1e-8 * rates[e]));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "1e9, 1e-9, 1", "1e-9, 1e9, 1", "1, 1e-12, 1e6", "1e-12, 1, 1e-12", "1e15, 1, 1e-3"})
    void oneEdgeHasAClosedForm(double supply, double departure, double demand) {
        Market market = Markets.star(1, supply, departure, demand);
        double present = demand * -StrictMath.expm1(-supply / departure);

        for (Method method : Method.values()) {
            assertThat(ONLINE.solve(market, by(method))
                            .value()
                            .contains(Math.min(present, supply * demand / (departure + demand))))
                    .isTrue();
            assertThat(OFFLINE.solve(market, by(method)).value().contains(Math.min(present, supply)))
                    .isTrue();
        }
    }

    @Test
    void aTypeThatIsNearlyAlwaysMatchedStillProposesForSure() {
        assertThat(ONLINE.solve(Markets.star(1, 1, 1e-15, 1e3)).proposalProbabilities())
                .containsExactly(1);
    }

    @Test
    void offlineProposalsAreSharesOfPresence() {
        double present = -StrictMath.expm1(-1);

        assertThat(OFFLINE.solve(Markets.star(1, 1, 1, 10)).proposalProbabilities())
                .containsExactly(new double[] {1 / (10 * present)}, within(1e-12));
    }

    @ParameterizedTest
    @EnumSource(Relaxation.class)
    void aMarketThatEarnsNothingHasValueZero(Relaxation relaxation) {
        for (Market market : List.of(
                Market.builder("empty").build(),
                Markets.star(0, 1, 1, 1),
                Markets.star(2, 0, 1, 1),
                Markets.star(2, 1, 1, 0),
                Markets.complete(2, 1, 1, 2, 1, edge -> 0))) {
            LpSolution solution = relaxation.solve(market);

            assertThat(solution.value()).isEqualTo(new Bracket(0, 0));
            assertThat(solution.matchRates())
                    .containsExactly(new double[market.edges().size()]);
            assertThat(Certificate.upperBound(relaxation, market, solution.prices()))
                    .isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e200})
    void aValueBeyondTheRangeOfDoublesIsAnError(double unit) {
        Market market = Markets.inOtherUnits(Markets.star(3, 1, 1, 1), unit, unit);

        assertThatThrownBy(() -> ONLINE.solve(market))
                .isInstanceOf(UncertifiedException.class)
                .hasMessageContainingAll(
                        "online LP of \"complete\" could not be certified", "restate the market in units");
    }

    @Test
    void cuttingPlanesDoNotWanderAmongTiedEdges() {
        Bracket value = ONLINE.solve(Markets.star(30, 1.0 / 30, 1, 1e-3), by(Method.CUTTING_PLANES))
                .value();

        assertThat(value.contains(1e-3 * -StrictMath.expm1(-1))).isTrue();
    }

    /** The paper's first example: n scarce types, and one online type at rate 1/n². */
    @ParameterizedTest
    @ValueSource(ints = {30, 1000})
    void withoutSubsetRowsTheBoundOnScarceTypesIsLoose(int n) {
        double demand = 1.0 / n / n;
        Market market = Markets.star(n, 1.0 / n, 1, demand);

        assertThat(ONLINE.solve(market).value().midpoint())
                .isCloseTo(-StrictMath.expm1(-1) * demand, withinPercentage(1e-5));
        assertThat(ONLINE.valueWithoutSubsetRows(market).midpoint())
                .isCloseTo(demand / (1 + demand), withinPercentage(1e-5));
        assertThat(OFFLINE.valueWithoutSubsetRows(market).midpoint()).isCloseTo(demand, withinPercentage(1e-5));
    }
}
