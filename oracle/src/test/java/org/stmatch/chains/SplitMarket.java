package org.stmatch.chains;

import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;

/** A market with each of its n offline types in halves: type i is TOP and type n + i is BOT. */
final class SplitMarket {
    static final int LONGEST = 7;

    final Market market;

    private final Market whole;
    private final int types;

    SplitMarket(Market whole) {
        this.whole = whole;
        types = whole.offlineTypes().size();
        Market.Builder builder = Market.builder("split");
        whole.onlineTypes().forEach(type -> builder.online(type.name(), type.arrivalRate()));
        for (int half = 0; half < 2 * types; half++) {
            OfflineType type = whole.offlineTypes().get(half % types);
            builder.offline("half " + half, type.arrivalRate() / 2, type.departureRate());
            for (Edge edge : whole.edgesOfOffline(half % types)) {
                builder.edge(half, edge.online(), edge.reward());
            }
        }
        market = builder.build();
    }

    boolean topEmpty(int online, int[] lengths) {
        return whole.edgesOfOnline(online).stream().allMatch(edge -> lengths[edge.offline()] == 0);
    }

    /** Balanced Greedy, as a rule on the lengths of the halves. */
    double[] topFirst(int online, int[] lengths) {
        int offset = topEmpty(online, lengths) ? types : 0;
        double[] chances = new double[2 * types];
        whole.edgesOfOnline(online).stream()
                .map(edge -> offset + edge.offline())
                .filter(half -> lengths[half] > 0)
                .findFirst()
                .ifPresent(half -> chances[half] = 1);
        return chances;
    }

    BoxChain weakChains() {
        return new BoxChain(BoxChain.arrivalRates(market), LONGEST, (lengths, half) -> {
            double leaving = market.offlineTypes().get(half).departureRate();
            for (Edge edge : market.edgesOfOffline(half)) {
                boolean asks = half < types || topEmpty(edge.online(), lengths);
                leaving += asks ? market.onlineTypes().get(edge.online()).arrivalRate() : 0;
            }
            return lengths[half] * leaving;
        });
    }
}
