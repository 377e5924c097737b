package org.stmatch.market.internal;

import java.util.List;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.OnlineType;

/** Builds a market from the parts of another. */
public final class MarketCopy {
    private MarketCopy() {}

    public static Market of(
            String name, String description, List<OfflineType> offline, List<OnlineType> online, List<Edge> edges) {
        Market.Builder builder = Market.builder(name).description(description);
        offline.forEach(type -> builder.offline(type.name(), type.arrivalRate(), type.departureRate()));
        online.forEach(type -> builder.online(type.name(), type.arrivalRate()));
        edges.forEach(edge -> builder.edge(edge.offline(), edge.online(), edge.reward()));
        return builder.build();
    }
}
