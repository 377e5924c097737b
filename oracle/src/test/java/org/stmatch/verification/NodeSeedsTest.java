package org.stmatch.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;
import org.stmatch.policy.Queues;
import org.stmatch.simulation.SamplePath;
import org.stmatch.simulation.internal.AgeingProbe;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunFactory;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunMeter;
import org.stmatch.simulation.internal.Simulator;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.simulation.internal.waits.WaitWatch;

class NodeSeedsTest {
    private static final Market MARKET = Desks.ORDERS;

    /** Returns the seeds by id, of the nodes of both sides. */
    private static Map<Long, Long> seedsOn(SamplePath path, boolean matches) {
        Map<Long, Long> seeds = new TreeMap<>();
        path.rewardOf(random -> new Dispatcher() {
            @Override
            public void arrived(Node node) {
                assertThat(seeds.put(node.id(), node.seed())).isNull();
            }

            @Override
            public Optional<Node> match(int type, Queues queues) {
                Node node = queues.arriving();
                assertThat(queues.arriving()).isSameAs(node);
                assertThat(node.type()).isEqualTo(type);
                assertThat(node.arrivalTime()).isEqualTo(queues.now());
                arrived(node);
                return matches && random.nextBoolean() ? queues.oldest(0) : Optional.empty();
            }
        });
        return seeds;
    }

    @Test
    void aNodeHasTheSameSeedWhateverThePolicyDoesOrDraws() {
        SamplePath path = SamplePath.of(MARKET, 1, 0, 200);

        assertThat(seedsOn(path, true))
                .hasSize(path.offlineArrivals().size() + path.onlineArrivals().size())
                .isEqualTo(seedsOn(path, false))
                .containsAllEntriesOf(seedsOn(SamplePath.of(MARKET, 1, 0, 50), true));
    }

    /** Each of the two tests raises a false alarm once in 10,000. Seeds that counted up would fail the second. */
    @Test
    void seedsAreDistinctUniformAndIndependentOfTheirNeighbours() {
        long[] seeds = Stream.of(new long[] {1, 0}, new long[] {1, 1}, new long[] {2, 0})
                .flatMap(key -> seedsOn(SamplePath.of(MARKET, key[0], key[1], 1000), false).values().stream())
                .mapToLong(seed -> seed)
                .toArray();

        assertThat(LongStream.of(seeds)).doesNotHaveDuplicates().allMatch(seed -> seed >= 0 && seed < 1L << 53);
        for (int shift : new int[] {50, 0}) {
            long[] pairs = new long[64];
            for (int index = 0; index + 1 < seeds.length; index += 2) {
                pairs[(int) (8 * ((seeds[index] >> shift) & 7) + ((seeds[index + 1] >> shift) & 7))]++;
            }
            assertThat(new ChiSquareTest().chiSquareTest(ArrayMath.tabulate(64, cell -> 1), pairs))
                    .isGreaterThan(1e-4);
        }
    }

    /** Stored baselines of policies that use seeds rest on these. */
    @Test
    void seedsNeverChange() {
        assertThat(seedsOn(SamplePath.of(MARKET, 1, 0, 5), false))
                .containsEntry(0L, 4184139438078409L)
                .containsEntry(1_000_000_000_000L, 1546208048205955L);
    }

    @Test
    void aSegmentOfTheProbeAndItsTwinHaveTheSameSeeds() {
        MatchingPolicy bySeed = market -> random -> (type, queues) ->
                queues.oldest(0).filter(van -> (van.seed() + queues.arriving().seed()) % 3 > 0);
        AgeingProbe<Double> probe = new AgeingProbe<>(
                new Simulator(Scenario.of(MARKET)),
                RunFactory.of(bySeed.plan(MARKET)),
                new RunLengths(40, 40, 0, 0),
                1,
                RunMeter.unwatched(),
                WaitWatch.NONE,
                Run::reward);

        assertThat(probe.segments(6)).isEqualTo(probe.twins(6, 1)).doesNotHaveDuplicates();
    }

    @Test
    void theArrivingNodeIsThereOnlyDuringMatchAndCannotBeTheAnswer() {
        SamplePath path = SamplePath.of(MARKET, 1, 0, 50);
        Plan keeping = random -> new Dispatcher() {
            private Queues kept;

            @Override
            public Optional<Node> match(int type, Queues queues) {
                kept = queues;
                return Optional.empty();
            }

            @Override
            public void abandoned(Node node) {
                Optional.ofNullable(kept).ifPresent(Queues::arriving);
            }
        };

        assertThatThrownBy(() -> path.rewardOf(keeping))
                .hasMessageContaining("arriving() is for use during match")
                .hasMessageContaining("at " + NodeSeedsTest.class.getName());
        assertThatThrownBy(() -> path.rewardOf(random -> (type, queues) -> Optional.of(queues.arriving())))
                .hasMessageStartingWith("match returned an online node");
    }
}
