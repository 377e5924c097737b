package org.stmatch.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.Interval;
import org.stmatch.chains.internal.exact.PoolControl;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.PoolMarket;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Pool;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.reference.PoolPolicies;
import org.stmatch.reference.ReferencePolicies;

class PoolCheckTest {
    private static final GeneralMarket ONE_TYPE =
            GeneralMarket.builder("one").type("a", 2, 1).link("a", "a", 1).build();
    private static final TwoSidedMarket PAIR = TwoSidedMarket.builder("pair")
            .left("a", 1, 1)
            .right("a", 1, 1)
            .link("a", "a", 1)
            .build();

    private static PoolPolicy onArrival(BiConsumer<Node, Pool> action) {
        return market -> random -> new Matchmaker() {
            @Override
            public void arrived(Node node, Pool pool) {
                action.accept(node, pool);
            }
        };
    }

    /** Pairs up the one type at each tick, by a timer that never rests. */
    private static PoolPolicy ticking(DoubleUnaryOperator nextTime) {
        return market -> random -> new Matchmaker() {
            private boolean started;

            @Override
            public void arrived(Node node, Pool pool) {
                if (!started) {
                    started = true;
                    pool.wakeAt(nextTime.applyAsDouble(pool.now()));
                }
            }

            @Override
            public void wake(Pool pool) {
                List<Node> nodes = pool.waiting(0);
                for (int index = 1; index < nodes.size(); index += 2) {
                    pool.match(nodes.get(index), nodes.get(index - 1));
                }
                pool.wakeAt(nextTime.applyAsDouble(pool.now()));
            }
        };
    }

    private static PolicyResult resultOf(PoolPolicy policy, MarketModel market, double precision) {
        return PolicyCheck.ofPool(policy)
                .on(market)
                .precision(precision)
                .report()
                .results()
                .get(0);
    }

    /**
     * Each interval misses with a chance under 0.001. An error of twice the precision is noticed as surely, as a tick
     * that is a tenth too long shows. At a tick of 300, the pool is Poisson with mean 2 at each.
     */
    @Test
    @Tag("slow")
    void intervalsCoverTheClosedForms() {
        assertThat(resultOf(PoolPolicies.greedy(), ONE_TYPE, 0.01).gain().orElseThrow())
                .matches(gain -> gain.contains(4 / 5.0));
        assertThat(resultOf(PoolPolicies.greedy(), PAIR, 0.01).gain().orElseThrow())
                .matches(gain -> gain.contains(0.589586));
        assertThat(resultOf(ticking(now -> now + 1), ONE_TYPE, 0.01).gain().orElseThrow())
                .matches(gain -> gain.contains(0.482301));
        assertThat(resultOf(ticking(now -> now + 1.1), ONE_TYPE, 0.01).gain().orElseThrow())
                .matches(gain -> !gain.contains(0.482301));
        assertThat(resultOf(PoolPolicies.batches(1), ONE_TYPE, 0.03).gain().orElseThrow())
                .matches(gain -> gain.contains(0.482301));
        assertThat(resultOf(ticking(now -> now + 300), ONE_TYPE, 0.05)
                        .gain()
                        .orElseThrow()
                        .estimate())
                .isCloseTo((2 - (1 - Math.exp(-4)) / 2) / 2 / 300, withinPercentage(10));
    }

    /** The runs that suit the market alone end long before this timer, and so does their probe. */
    @Test
    void aTickLongerThanTheMarketsTimeScalesIsWaitedFor() {
        PoolPolicy stopsAtItsTick = market -> random -> new Matchmaker() {
            private final Matchmaker greedy = PoolPolicies.greedy().plan(market).start(random);
            private boolean stopped;

            @Override
            public void arrived(Node node, Pool pool) {
                if (node.id() == 0) {
                    pool.wakeAt(40_000);
                }
                if (!stopped) {
                    greedy.arrived(node, pool);
                }
            }

            @Override
            public void wake(Pool pool) {
                stopped = true;
            }
        };

        assertThat(resultOf(stopsAtItsTick, ONE_TYPE, 1).verdict()).isEqualTo(Verdict.FAIL);
        assertThat(resultOf(onArrival((node, pool) -> pool.wakeAt(1e9)), ONE_TYPE, 1)
                        .warnings())
                .singleElement()
                .asString()
                .contains("asked to be woken after", "set horizon");
    }

    @Test
    void callsComeInOrderOfTimeWithThePoolAsPromised() {
        PoolPolicy watching = market -> random -> new Matchmaker() {
            private final Set<Node> present = new HashSet<>();
            private double last;
            private double asked = Double.POSITIVE_INFINITY;

            private void check(Pool pool) {
                if (pool.now() < last
                        || pool.now() > asked
                        || !present.equals(new HashSet<>(pool.waiting(0)))
                        || pool.size(0) != present.size()) {
                    throw new IllegalStateException("out of order");
                }
                last = pool.now();
            }

            @Override
            public void arrived(Node node, Pool pool) {
                present.add(node);
                check(pool);
                asked = random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : pool.now() + random.nextDouble();
                pool.wakeAt(asked);
            }

            @Override
            public void abandoned(Node node, Pool pool) {
                present.remove(node);
                check(pool);
                List<Node> waiting = pool.waiting(0);
                if (waiting.size() >= 2) {
                    pool.match(waiting.get(0), waiting.get(1));
                    waiting.subList(0, 2).forEach(present::remove);
                }
            }

            @Override
            public void wake(Pool pool) {
                check(pool);
                asked = pool.now() == asked ? Double.POSITIVE_INFINITY : -1;
            }
        };

        assertThat(resultOf(watching, ONE_TYPE, 1).gain().orElseThrow().estimate())
                .isPositive();
    }

    static Stream<Arguments> faults() {
        BiConsumer<Node, Pool> swallowing =
                (node, pool) -> catchThrowableOfType(RuntimeException.class, () -> pool.match(node, node));
        return Stream.of(
                Arguments.of(
                        onArrival((node, pool) -> pool.match(node, node)),
                        "in arrived, match was given the same node twice"),
                Arguments.of(onArrival(swallowing), "the same node twice"),
                Arguments.of(onArrival((node, pool) -> pool.match(node, null)), "match was given null"),
                Arguments.of(
                        onArrival((node, pool) -> pool.waiting(node.type()).stream()
                                .filter(other -> !other.equals(node))
                                .forEach(other -> pool.match(other, node))),
                        "which are not linked"),
                Arguments.of(
                        onArrival((node, pool) -> pool.oldest(1 - node.type())
                                .ifPresent(other -> IntStream.range(0, 2).forEach(again -> pool.match(other, node)))),
                        "that has left"),
                Arguments.of(onArrival((node, pool) -> pool.wakeAt(0.5)), "which is in the past"),
                Arguments.of(onArrival((node, pool) -> pool.wakeAt(Double.NaN)), "which is no time"),
                Arguments.of(onArrival((node, pool) -> pool.size(7)), "arrived threw"),
                Arguments.of(ticking(now -> now), "wake-ups never let time pass"),
                Arguments.of(ticking(Math::nextUp), "wake-ups never let time pass"),
                Arguments.of((PoolPolicy) market -> random -> null, "it must return a Matchmaker"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultIsAFailThatShowsThePool(PoolPolicy policy, String words) {
        PolicyResult result = resultOf(policy, PAIR, 1);

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.message()).contains(words, "\nwaiting: ");
    }

    @Test
    void aChangedTickIsJudgedAgainstABaselineAndARival() {
        PolicyCheck check =
                PolicyCheck.ofPool(ticking(now -> now + 0.2)).on(ONE_TYPE).precision(1);
        Baseline baseline = check.baselineArrivals(1_000_000).recordBaseline();
        PolicyResult slower = PolicyCheck.ofPool(ticking(now -> now + 0.37))
                .on(ONE_TYPE)
                .precision(1)
                .baseline(baseline)
                .compareWithPool(ticking(now -> now + 0.2))
                .report()
                .results()
                .get(0);

        assertThat(check.baseline(baseline).report().results().get(0).change()).contains(new Interval(0, 0, 0));
        assertThat(slower.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(slower.message()).contains("less than the baseline", "\ntypes that lost most: \"a\"");
        assertThat(slower.change().orElseThrow().estimate())
                .isCloseTo(slower.lead().orElseThrow().estimate(), within(0.03));
        PolicyCheck.ofPool(ticking(now -> now + 0.13))
                .on(ONE_TYPE)
                .precision(1)
                .baseline(baseline)
                .verify();
    }

    /** A window holds a few dozen batches, so one more or less at its ends would be a change of several percent. */
    @ParameterizedTest
    @ValueSource(doubles = {12.01, 11, 7.3})
    void aHarmlessChangeOfTickPassesOnASmallBaseline(double tick) {
        GeneralMarket lobby = GeneralMarket.builder("lobby")
                .type("player", 3, 1 / 120.0)
                .link("player", "player", 1)
                .build();
        DoubleFunction<PolicyCheck> check = period -> PolicyCheck.ofPool(ticking(now -> now + period))
                .on(lobby)
                .precision(1)
                .baselineArrivals(100_000);
        PolicyResult result = check.apply(tick)
                .baseline(check.apply(12).recordBaseline())
                .report()
                .results()
                .get(0);

        assertThat(result.verdict()).as(result.message()).isEqualTo(Verdict.PASS);
        assertThat(result.change().orElseThrow().margin()).isLessThan(0.0075);
    }

    @Test
    void aPolicyThatWearsOutIsCaughtByTheProbe() {
        PoolPolicy wearsOut = onArrival((node, pool) -> {
            if (node.id() < 5000 && pool.size(0) > 1) {
                pool.match(node, pool.oldest(0).orElseThrow());
            }
        });

        assertThat(resultOf(wearsOut, ONE_TYPE, 1).verdict()).isEqualTo(Verdict.FAIL);
    }

    @Test
    void eachKindOfPolicyKeepsItsOwnBoundAndIsToldWhatItCannotPlay() {
        Market ordinary = Market.builder("depot")
                .offline("van", 1, 1)
                .online("parcel", 1)
                .edge(0, 0, 1)
                .build();
        PolicyCheck pool = PolicyCheck.ofPool(PoolPolicies.greedy()).precision(1);
        List<PolicyResult> results = pool.on(PAIR, ordinary)
                .benchmark(Benchmark.ONLINE_OPTIMUM)
                .report()
                .results();

        assertThat(results.get(0).bound()).isCloseTo(0.589586, within(1e-6));
        assertThat(results.get(0).minRatio()).isEqualTo(0.5);
        assertThat(results.get(1).verdict()).isEqualTo(Verdict.ERROR);
        assertThat(results.get(1).message()).contains("a PoolPolicy cannot play depot");
        assertThat(pool.on(PAIR)
                        .compareWith(ReferencePolicies.greedy())
                        .report()
                        .results()
                        .get(0)
                        .message())
                .contains("compare with one of the same kind");
        assertThat(pool.on(PAIR)
                        .benchmark(Benchmark.QUEUE_BOUND)
                        .report()
                        .results()
                        .get(0)
                        .message())
                .contains("judged by the online LP, not the queue bound");
        assertThat(PolicyCheck.of(ReferencePolicies.greedy())
                        .on(PAIR)
                        .precision(1)
                        .report()
                        .results()
                        .get(0)
                        .bound())
                .isCloseTo(1, within(1e-6));
    }

    /** Round-off keeps this optimum's bracket from ever reaching its tolerance. Without a stop, it takes a minute. */
    @Test
    void theBestRatioStopsAtItsRoundOff() {
        GeneralMarket lobby = GeneralMarket.builder("lobby")
                .type("vip", 0.0005, 36)
                .type("plain", 0.35, 9)
                .link("vip", "plain", 3000)
                .link("plain", "plain", 0.5)
                .build();
        PoolControl control = new PoolControl(PoolMarket.of(lobby));

        assertThat(control.gain(1e8)).isEqualTo(control.gain(1e7));
        assertThat(control.gain(Double.POSITIVE_INFINITY).relativeWidth()).isLessThan(1e-6);
    }

    @Test
    void aLimitPastAnyMatchingPolicySaysThatAPoolPolicyMayReachIt() {
        GeneralMarket lobby = GeneralMarket.builder("lobby")
                .type("a", 1, 1)
                .type("b", 1, 1)
                .link("a", "b", 1)
                .build();
        PolicyCheck check = PolicyCheck.of(ReferencePolicies.greedy())
                .on(lobby)
                .minRatio(0.4)
                .precision(1);

        assertThat(check.report().results().get(0).message())
                .contains("no MatchingPolicy can earn more than 0.219 of this bound, though a PoolPolicy may");
    }

    @Test
    void noFigureDependsOnTheThreads() {
        PolicyCheck check =
                PolicyCheck.ofPool(PoolPolicies.batches(0.5)).on(PAIR).precision(1);

        assertThat(check.threads(1).report().results())
                .isEqualTo(check.threads(3).report().results());
        assertThat(check.report().results().get(0).warnings()).isEmpty();
    }
}
