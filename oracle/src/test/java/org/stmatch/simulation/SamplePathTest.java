package org.stmatch.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.Node;
import org.stmatch.policy.Queues;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.SamplePath.OfflineArrival;
import org.stmatch.simulation.SamplePath.OnlineArrival;
import org.stmatch.support.SmallMarket;
import org.stmatch.testing.MarketArbitraries;

class SamplePathTest {
    @Test
    void aPathFromDataIsSortedAndChecked() {
        Market one = Market.builder("m")
                .offline("i", 1, 1)
                .online("j", 1)
                .edge(0, 0, 3)
                .build();
        SamplePath.OfflineArrival early = new SamplePath.OfflineArrival(0, 1, 1);
        SamplePath.OfflineArrival late = new SamplePath.OfflineArrival(0, 2, Double.POSITIVE_INFINITY);
        List<SamplePath.OnlineArrival> online = Stream.of(9, 0, 1)
                .map(time -> new SamplePath.OnlineArrival(0, time))
                .toList();
        SamplePath path = SamplePath.of(one, List.of(late, early), online);

        assertThat(path.offlineArrivals()).containsExactly(early, late);
        assertThat(path.rewardOf(ReferencePolicies.greedy().plan(one))).isEqualTo(6);
        assertThat(SamplePath.of(one, List.of(), List.of())
                        .rewardOf(ReferencePolicies.greedy().plan(one)))
                .isZero();
        assertThatThrownBy(() -> SamplePath.of(one, List.of(new SamplePath.OfflineArrival(0, 2, 1)), online))
                .hasMessageContaining("not leave before");
        assertThatThrownBy(() -> SamplePath.of(one, List.of(new SamplePath.OfflineArrival(1, 1, 1)), online))
                .hasMessageContaining("has no type");
    }

    private static final Market DEPOT = Market.builder("depot")
            .offline("van", 1, 0.25)
            .online("parcel", 10)
            .edge(0, 0, 1)
            .build();

    @Provide
    Arbitrary<Market> markets() {
        return MarketArbitraries.markets();
    }

    @Property(tries = 60, seed = "1")
    void theEngineEarnsWhatAPlainListOfNodesEarns(@ForAll("markets") Market market) {
        SamplePath path = SamplePath.of(market, 7, 3, 300);

        assertThat(path.rewardOf(ReferencePolicies.greedy().plan(market))).isEqualTo(greedyByHand(path));
    }

    private static double greedyByHand(SamplePath path) {
        List<OfflineArrival> unmatched = new ArrayList<>(path.offlineArrivals());
        double reward = 0;
        for (OnlineArrival arrival : path.onlineArrivals()) {
            unmatched.removeIf(node -> node.departureTime() < arrival.time());
            for (Edge edge : path.market().edgesOfOnline(arrival.type())) {
                Optional<OfflineArrival> oldest = unmatched.stream()
                        .takeWhile(node -> node.time() < arrival.time())
                        .filter(node -> node.type() == edge.offline())
                        .findFirst();
                if (oldest.isPresent()) {
                    unmatched.remove(oldest.get());
                    reward += edge.reward();
                    break;
                }
            }
        }
        return reward;
    }

    @Property(tries = 40, seed = "2")
    void anIndexKeptFromTheCallbacksAgreesWithTheQueues(@ForAll("markets") Market market) {
        SamplePath path = SamplePath.of(market, 1, 0, 300);
        NewestFirst dispatcher = new NewestFirst(market);

        path.rewardOf(random -> dispatcher);

        assertThat(dispatcher.waiting)
                .extracting(Node::arrivalTime)
                .isSubsetOf(path.offlineArrivals().stream()
                        .filter(node -> node.departureTime() >= 300)
                        .map(OfflineArrival::time)
                        .toList());
    }

    /** Takes nodes from the middle of the engine's queues, and asserts on every arrival that it sees the same ones. */
    private static final class NewestFirst implements Dispatcher {
        private final Market market;
        private final List<Node> waiting = new ArrayList<>();

        NewestFirst(Market market) {
            this.market = market;
        }

        @Override
        public void arrived(Node node) {
            waiting.add(node);
        }

        @Override
        public void abandoned(Node node) {
            assertThat(waiting.remove(node)).isTrue();
        }

        @Override
        public Optional<Node> match(int online, Queues queues) {
            int offline =
                    waiting.isEmpty() ? 0 : waiting.get(waiting.size() - 1).type();
            List<Node> queue =
                    waiting.stream().filter(node -> node.type() == offline).toList();
            assertThat(queues.size(offline)).isEqualTo(queue.size());
            assertThat(queues.oldest(offline)).isEqualTo(queue.stream().findFirst());
            return queue.isEmpty() || market.edgeIndex(offline, online) < 0
                    ? Optional.empty()
                    : Optional.of(waiting.remove(waiting.size() - 1));
        }
    }

    @Example
    void thePathDependsOnRatesSeedAndRunAlone() {
        Market otherRewards =
                Market.builder("other").offline("a", 1, 0.25).online("b", 10).build();
        SamplePath path = SamplePath.of(DEPOT, 1, 0, 200);

        assertThat(SamplePath.of(otherRewards, 1, 0, 200).offlineArrivals()).isEqualTo(path.offlineArrivals());
        assertThat(SamplePath.of(DEPOT, 1, 0, 900).offlineArrivals()).containsSequence(path.offlineArrivals());
        assertThat(SamplePath.of(DEPOT, 1, 1, 200).offlineArrivals())
                .doesNotContainAnyElementsOf(path.offlineArrivals());
        assertThat(SamplePath.of(DEPOT, 0, 1, 200).offlineArrivals())
                .doesNotContainAnyElementsOf(path.offlineArrivals());
    }

    /**
     * Each band is five standard errors wide either way: a false-alarm rate of 2e-6 in all. An error of 4% in a rate is
     * noticed with a chance above 0.99.
     */
    @Example
    void ratesAndPatienceAreTheMarkets() {
        assertHasTheDepotsRates(DEPOT);
        assertThatThrownBy(() -> assertHasTheDepotsRates(Market.builder("more patient")
                        .offline("van", 1, 0.24)
                        .online("parcel", 10)
                        .build()))
                .hasMessageContaining("to be close to");
    }

    private static void assertHasTheDepotsRates(Market market) {
        SamplePath path = SamplePath.of(market, 1, 0, 40_000);

        assertThat(path.offlineArrivals().size()).isBetween(39_000, 41_000);
        assertThat(path.onlineArrivals().size()).isBetween(396_800, 403_200);
        assertThat(path.offlineArrivals().stream()
                        .mapToDouble(node -> node.departureTime() - node.time())
                        .average()
                        .orElseThrow())
                .isCloseTo(4, within(0.1));
    }

    @Example
    void aPathTooLongForMemoryIsRefused() {
        assertThatThrownBy(() -> SamplePath.of(DEPOT, 1, 0, 1e9)).hasMessageContaining("shorten it");
    }

    @Test
    void idsCountTheOfflineArrivalsOfARun() {
        SamplePath path = SamplePath.of(SmallMarket.named("three-by-three").market(), 1, 0, 50);
        List<Long> ids = new ArrayList<>();
        path.rewardOf(random -> new Dispatcher() {
            @Override
            public void arrived(Node node) {
                ids.add(node.id());
            }

            @Override
            public Optional<Node> match(int type, Queues queues) {
                return Optional.empty();
            }
        });

        assertThat(ids)
                .isNotEmpty()
                .isEqualTo(LongStream.range(0, path.offlineArrivals().size())
                        .boxed()
                        .toList());
    }
}
