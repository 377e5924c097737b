package org.stmatch.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.stmatch.Interval;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.RandomStream;
import org.stmatch.lp.LpSolution;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.support.SmallMarket;

/** Both dominance claims, on stationary laws from {@link BoxChain}. */
class DominanceTest {
    /** Covers cutting the box off. */
    private static final double SLACK = 1e-5;

    @Provide
    Arbitrary<Market> markets() {
        return Markets.withUpTo(2, 1);
    }

    /** Events that stay true as queues grow: a weighted sum, or the least of two lengths, reaches a level. */
    private static List<Predicate<int[]>> upwardEvents(int queues) {
        RandomStream random = RandomStream.of(3);
        List<Predicate<int[]>> events = new ArrayList<>();
        for (int event = 0; event < 12; event++) {
            int[] weights =
                    IntStream.range(0, queues).map(i -> random.nextInt(3)).toArray();
            int level = 1 + event % 3;
            int first = random.nextInt(queues);
            int second = random.nextInt(queues);
            events.add(lengths ->
                    IntStream.range(0, queues).map(i -> weights[i] * lengths[i]).sum() >= level);
            events.add(lengths -> Math.min(lengths[first], lengths[second]) >= level);
        }
        return events;
    }

    private static boolean dominates(BoxChain longer, BoxChain shorter, int queues) {
        return upwardEvents(queues).stream().allMatch(event -> longer.chance(event) >= shorter.chance(event) - SLACK);
    }

    private static BoxChain independent(Market market, IndependentChains chains) {
        double[] arrivalRates = BoxChain.arrivalRates(market);
        return new BoxChain(arrivalRates, 12, (lengths, i) -> lengths[i] * arrivalRates[i] / chains.meanQueueLength(i));
    }

    @Property(tries = 60, seed = "51")
    void correlatedProposalsDominateTheIndependentChains(
            @ForAll("markets") Market market, @ForAll Relaxation relaxation) {
        LpSolution solution = relaxation.solve(market);
        QueueLengthRule rule = ReferencePolicies.correlatedProposals(solution).rule(market);
        IndependentChains chains = IndependentChains.of(solution);
        BoxChain real = BoxChain.of(market, rule, 12);
        BoxChain independent = independent(market, chains);

        assertThat(dominates(real, independent, market.offlineTypes().size())).isTrue();
        for (int j = 0; j < market.onlineTypes().size(); j++) {
            assertThat(independent.gain(market, rule, j))
                    .isCloseTo(chains.gain(j).midpoint(), within(SLACK));
            assertThat(real.gain(market, rule, j))
                    .isGreaterThanOrEqualTo(chains.gain(j).lower() - SLACK);
        }
    }

    @Test
    void greedyDoesNotDominateTheIndependentChains() {
        Market market = SmallMarket.named("save-it-for-later").market();
        BoxChain greedy = BoxChain.of(market, ReferencePolicies.greedy().rule(market), 12);

        assertThat(dominates(greedy, independent(market, IndependentChains.of(Relaxation.ONLINE.solve(market))), 1))
                .isFalse();
    }

    /** The intervals are seeded, and each would miss with a chance under 1e-6. */
    @Property(tries = 15, seed = "52")
    void balancedGreedyDominatesTheWeakChains(@ForAll("markets") Market market) {
        SplitMarket split = new SplitMarket(market);
        BoxChain weak = split.weakChains();
        WeaklyCorrelatedChains chains = WeaklyCorrelatedChains.of(market);

        assertThat(dominates(
                        BoxChain.of(split.market, split::topFirst, SplitMarket.LONGEST),
                        weak,
                        2 * market.offlineTypes().size()))
                .isTrue();
        for (int j = 0; j < market.onlineTypes().size(); j++) {
            int online = j;
            Interval allEmpty = chains.allEmptyProbability(j, 1, 1e-6, 4000);
            assertThat(chains.topEmptyProbability(j))
                    .isCloseTo(weak.chance(lengths -> split.topEmpty(online, lengths)), within(SLACK));
            assertThat(weak.chance(lengths -> ArrayMath.sum(split.topFirst(online, lengths)) == 0))
                    .isBetween(allEmpty.lower() - SLACK, allEmpty.upper() + SLACK);
            assertThat(allEmpty.margin()).isLessThan(0.02);
        }
    }
}
