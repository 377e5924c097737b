package org.stmatch.market.internal;

import java.util.List;
import org.stmatch.market.Edge;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Link;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.OfflineType;
import org.stmatch.market.OnlineType;
import org.stmatch.market.TwoSidedMarket;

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

    public static TwoSidedMarket twoSided(
            String name, String description, List<OfflineType> left, List<OfflineType> right, List<Link> links) {
        TwoSidedMarket.Builder builder = TwoSidedMarket.builder(name).description(description);
        left.forEach(type -> builder.left(type.name(), type.arrivalRate(), type.departureRate()));
        right.forEach(type -> builder.right(type.name(), type.arrivalRate(), type.departureRate()));
        links.forEach(link -> builder.link(
                left.get(link.first()).name(), right.get(link.second()).name(), link.reward()));
        return builder.build();
    }

    public static GeneralMarket general(String name, String description, List<OfflineType> types, List<Link> links) {
        GeneralMarket.Builder builder = GeneralMarket.builder(name).description(description);
        types.forEach(type -> builder.type(type.name(), type.arrivalRate(), type.departureRate()));
        links.forEach(link -> builder.link(
                types.get(link.first()).name(), types.get(link.second()).name(), link.reward()));
        return builder.build();
    }

    /** Returns the same types and edges under another name. */
    public static MarketModel renamed(MarketModel model, String name, String description) {
        return MarketKinds.choose(
                model,
                market -> of(name, description, market.offlineTypes(), market.onlineTypes(), market.edges()),
                market -> twoSided(name, description, market.leftTypes(), market.rightTypes(), market.links()),
                market -> general(name, description, market.types(), market.links()));
    }
}
