package org.stmatch.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.Bracket;
import org.stmatch.market.Market;

class IndependentChainsTest {
    /** One online type too rare to shorten the queues, with rewards n, n - 1, ..., 1. */
    private static IndependentChains chains(double[] means, double[] probabilities) {
        Market.Builder builder = Market.builder("levels").online("j", 1e-30);
        for (int i = 0; i < means.length; i++) {
            builder.offline("i" + i, means[i], 1).edge(i, 0, means.length - i);
        }
        return IndependentChains.of(builder.build(), probabilities);
    }

    /** E[(room - R)⁺] over the types from the given one on, by listing every count vector that leaves room. */
    private static double shortfall(double[][] masses, double[] probabilities, int type, double room) {
        if (type == masses.length) {
            return room;
        }
        double sum = 0;
        for (int count = 0; count * probabilities[type] < room; count++) {
            sum += masses[type][count] * shortfall(masses, probabilities, type + 1, room - count * probabilities[type]);
        }
        return sum;
    }

    private static void assertAgreesWithListing(double[] means, double[] probabilities) {
        double[][] masses = new double[means.length][];
        Arrays.setAll(
                masses,
                i -> IntStream.rangeClosed(0, (int) (1 / probabilities[i]))
                        .mapToDouble(new PoissonDistribution(means[i])::probability)
                        .toArray());
        IndependentChains chains = chains(means, probabilities);
        for (int level = 1; level <= means.length; level++) {
            double listed = 1 - shortfall(Arrays.copyOf(masses, level), probabilities, 0, 1);
            Bracket chance = chains.matchProbability(0, means.length - level + 1);
            assertThat(listed).isBetween(chance.lower() - 1e-12, chance.upper() + 1e-12);
            assertThat(chance.relativeWidth()).isLessThan(1e-6);
        }
        assertThat(chains.matchProbability(0, 0).relativeWidth())
                .as("the grid was needed")
                .isGreaterThan(1e-11);
    }

    @Test
    void theGridEnclosesWhatListingGives() {
        assertAgreesWithListing(
                new double[] {3, 2, 4, 1.5, 2.5, 1},
                new double[] {0.0412345, 0.0731313, 0.0298765, 0.1100771, 0.0577215, 0.3141592});
    }

    @Test
    void meansInTheThousandsDoNotUnderflow() {
        assertAgreesWithListing(new double[] {3000, 2000}, new double[] {1 / 6007.0, 1 / 3989.0});
    }

    /** At a mean of exactly 1, E[min(1, N/m)] is 1 - P(N = m), which Stirling's formula gives. */
    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e9, 1e20})
    void hugeMeansKeepTheirVariance(double mean) {
        Bracket chance = chains(new double[] {mean}, new double[] {1 / mean}).matchProbability(0, 1);

        assertThat(1 - 1 / Math.sqrt(2 * Math.PI * mean)).isBetween(chance.lower() - 1e-10, chance.upper() + 1e-10);
        assertThat(chance.relativeWidth()).isLessThan(1e-6);
    }

    @Test
    void aTinyChanceKeepsItsRelativeAccuracy() {
        Bracket chance = chains(new double[] {1e-20}, new double[] {0.5}).matchProbability(0, 1);

        assertThat(chance.contains(5e-21)).isTrue();
        assertThat(chance.relativeWidth()).isLessThan(1e-12);
    }

    @Test
    void theLawsAndBothGainsOfOnePairHaveClosedForms() {
        IndependentChains chains = IndependentChains.of(Markets.pair(6, 1, 4), new double[] {0.5});
        double empty = Math.exp(-2);

        assertThat(chains.meanQueueLength(0)).isEqualTo(2);
        assertThat(chains.queueLengthProbability(0, 3)).isCloseTo(empty * 8 / 6, within(1e-14));
        assertThat(chains.gain().contains(4 * (1 - empty - 2 * empty / 2))).isTrue();
        assertThat(chains.withIndependentProposals().gain(0).contains(4 * (1 - Math.exp(-1))))
                .isTrue();
        assertThat(chains.matchProbability(0, 1.5)).isEqualTo(new Bracket(0, 0));
    }

    @Test
    void badProbabilitiesAreRefused() {
        Market market = Markets.pair(1, 1, 1);

        assertThatThrownBy(() -> IndependentChains.of(market, new double[2]))
                .hasMessageContaining("has 1 edges, but 2");
        assertThatThrownBy(() -> IndependentChains.of(market, new double[] {1.5}))
                .hasMessageContainingAll("from \"i0\" to \"j\" is 1.5", "from 0 to 1");
    }
}
