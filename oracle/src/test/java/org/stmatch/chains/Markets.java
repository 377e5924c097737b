package org.stmatch.chains;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.stmatch.market.Market;

/** Markets for the tests of this package. */
final class Markets {
    private Markets() {}

    /** Markets of up to three online types, with short queues. Some edges are missing and some rewards are 0. */
    static Arbitrary<Market> withUpTo(int offlineTypes, double greatestLoad) {
        Arbitrary<Double> rate = Arbitraries.integers().between(-10, 10).map(step -> Math.pow(10, step / 12.0));
        Arbitrary<Double> load = Arbitraries.integers().between(1, 20).map(step -> greatestLoad * step / 20);
        return Combinators.combine(
                        load.list().ofMinSize(1).ofMaxSize(offlineTypes),
                        rate.list().ofSize(offlineTypes),
                        rate.list().ofMinSize(1).ofMaxSize(3),
                        Arbitraries.integers().between(-2, 12).list().ofSize(3 * offlineTypes))
                .as((loads, departures, demands, rewards) -> {
                    Market.Builder builder = Market.builder("random");
                    for (int j = 0; j < demands.size(); j++) {
                        builder.online("j" + j, demands.get(j));
                    }
                    for (int i = 0; i < loads.size(); i++) {
                        builder.offline("i" + i, loads.get(i) * departures.get(i), departures.get(i));
                        for (int j = 0; j < demands.size(); j++) {
                            int root = rewards.get(3 * i + j) + 1;
                            if (root >= 0) {
                                builder.edge(i, j, root * root);
                            }
                        }
                    }
                    return builder.build();
                });
    }

    /** One queue and one online type, with a reward of 1. */
    static Market pair(double arrivalRate, double departureRate, double demand) {
        return star(1, arrivalRate, departureRate, demand);
    }

    /** Equal offline types round one online type, with rewards of 1. */
    static Market star(int types, double arrivalRate, double departureRate, double demand) {
        Market.Builder builder = Market.builder("star").online("j", demand);
        for (int i = 0; i < types; i++) {
            builder.offline("i" + i, arrivalRate, departureRate).edge(i, 0, 1);
        }
        return builder.build();
    }

    /** The gain of a {@link #pair} when every arrival is served, from the product form of a birth-death chain. */
    static double gainOfPair(double arrivalRate, double departureRate, double demand) {
        double occupied = 0;
        double mass = 1;
        for (int length = 1; mass > 1e-30 * occupied; length++) {
            mass *= arrivalRate / (length * departureRate + demand);
            occupied += mass;
        }
        return demand * occupied / (1 + occupied);
    }
}
