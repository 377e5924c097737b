package org.stmatch.maven.fork;

import java.io.Serializable;
import java.util.List;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.OnlineType;

/** A market on its way between JVMs, in columns, so that a million edges are three arrays. */
@SuppressWarnings("ArrayRecordComponent")
record MarketForm(
        String name,
        String description,
        List<String> offlineNames,
        double[] offlineRates,
        double[] departureRates,
        List<String> onlineNames,
        double[] onlineRates,
        int[] offlineEnds,
        int[] onlineEnds,
        double[] rewards)
        implements Serializable {

    static MarketForm of(Market market) {
        return new MarketForm(
                market.name(),
                market.description(),
                market.offlineTypes().stream().map(OfflineType::name).toList(),
                ArrayMath.map(market.offlineTypes(), OfflineType::arrivalRate),
                ArrayMath.map(market.offlineTypes(), OfflineType::departureRate),
                market.onlineTypes().stream().map(OnlineType::name).toList(),
                ArrayMath.map(market.onlineTypes(), OnlineType::arrivalRate),
                market.edges().stream().mapToInt(Edge::offline).toArray(),
                market.edges().stream().mapToInt(Edge::online).toArray(),
                ArrayMath.map(market.edges(), Edge::reward));
    }

    private Object readResolve() {
        Market.Builder builder = Market.builder(name).description(description);
        for (int type = 0; type < offlineRates.length; type++) {
            builder.offline(offlineNames.get(type), offlineRates[type], departureRates[type]);
        }
        for (int type = 0; type < onlineRates.length; type++) {
            builder.online(onlineNames.get(type), onlineRates[type]);
        }
        for (int edge = 0; edge < rewards.length; edge++) {
            builder.edge(offlineEnds[edge], onlineEnds[edge], rewards[edge]);
        }
        return builder.build();
    }
}
