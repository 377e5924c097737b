package org.stmatch.market.internal;

import java.util.List;
import org.stmatch.market.Edge;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Link;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.OfflineType;
import org.stmatch.market.TwoSidedMarket;

/**
 * The types and edges of a market of any kind in one shape, for code that copies, writes or varies markets.
 *
 * @param first the offline or left types, or all types of a general market
 * @param second the right types, or the online ones with a departure rate of 1 that means nothing; none in a general
 *     market, whose edges have both ends among the first types
 */
public record MarketParts(Form form, List<OfflineType> first, List<OfflineType> second, List<Edge> edges) {
    /** The three kinds of market. */
    public enum Form {
        ONE_SIDED,
        TWO_SIDED,
        GENERAL
    }

    /** Takes a market apart. Of a replay, these are the rates alone. */
    public static MarketParts of(MarketModel model) {
        return MarketKinds.choose(
                model,
                market -> new MarketParts(
                        Form.ONE_SIDED,
                        market.offlineTypes(),
                        market.onlineTypes().stream()
                                .map(type -> new OfflineType(type.name(), type.arrivalRate(), 1))
                                .toList(),
                        market.edges()),
                market -> new MarketParts(
                        Form.TWO_SIDED, market.leftTypes(), market.rightTypes(), edgesOf(market.links())),
                market -> new MarketParts(Form.GENERAL, market.types(), List.of(), edgesOf(market.links())));
    }

    private static List<Edge> edgesOf(List<Link> links) {
        return links.stream()
                .map(link -> new Edge(link.first(), link.second(), link.reward()))
                .toList();
    }

    public MarketModel toMarket(String name, String description) {
        return switch (form) {
            case ONE_SIDED -> oneSided(Market.builder(name).description(description));
            case TWO_SIDED -> twoSided(TwoSidedMarket.builder(name).description(description));
            case GENERAL -> general(GeneralMarket.builder(name).description(description));
        };
    }

    private Market oneSided(Market.Builder market) {
        first.forEach(type -> market.offline(type.name(), type.arrivalRate(), type.departureRate()));
        second.forEach(type -> market.online(type.name(), type.arrivalRate()));
        edges.forEach(edge -> market.edge(edge.offline(), edge.online(), edge.reward()));
        return market.build();
    }

    private TwoSidedMarket twoSided(TwoSidedMarket.Builder market) {
        first.forEach(type -> market.left(type.name(), type.arrivalRate(), type.departureRate()));
        second.forEach(type -> market.right(type.name(), type.arrivalRate(), type.departureRate()));
        edges.forEach(edge -> market.link(
                first.get(edge.offline()).name(), second.get(edge.online()).name(), edge.reward()));
        return market.build();
    }

    private GeneralMarket general(GeneralMarket.Builder market) {
        first.forEach(type -> market.type(type.name(), type.arrivalRate(), type.departureRate()));
        edges.forEach(edge -> market.link(
                first.get(edge.offline()).name(), first.get(edge.online()).name(), edge.reward()));
        return market.build();
    }
}
