package org.stmatch.market;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A market in which everyone waits, as a {@code PoolPolicy} sees it: one list of types, and the links between them. It
 * is a view of a {@link TwoSidedMarket}, whose left types come first, or of a {@link GeneralMarket}. Immutable.
 *
 * @since 0.2.0
 */
public final class PoolMarket {
    private final MarketModel source;
    private final List<OfflineType> types;
    private final List<Link> links;
    private final int leftCount;
    private final List<List<Link>> linksByType;
    private final EdgeTable table;

    private PoolMarket(MarketModel source, List<OfflineType> types, List<Link> links, int leftCount) {
        this.source = source;
        this.types = types;
        this.links = links;
        this.leftCount = leftCount;
        table = new EdgeTable(links.size());
        List<List<Link>> byType =
                Stream.<List<Link>>generate(ArrayList::new).limit(types.size()).toList();
        for (int index = 0; index < links.size(); index++) {
            Link link = links.get(index);
            table.add(new Edge(Math.min(link.first(), link.second()), Math.max(link.first(), link.second()), 0), index);
            byType.get(link.first()).add(link);
            if (link.first() != link.second()) {
                byType.get(link.second())
                        .add(new Link(/* first= */ link.second(), /* second= */ link.first(), link.reward()));
            }
        }
        byType.forEach(own ->
                own.sort(Comparator.comparingDouble(Link::reward).reversed().thenComparingInt(Link::second)));
        linksByType = byType.stream().map(List::copyOf).toList();
    }

    /** Returns the view of a two-sided market. */
    public static PoolMarket of(TwoSidedMarket market) {
        int left = market.leftTypes().size();
        return new PoolMarket(
                market,
                Stream.concat(market.leftTypes().stream(), market.rightTypes().stream())
                        .toList(),
                market.links().stream()
                        .map(link -> new Link(link.first(), left + link.second(), link.reward()))
                        .toList(),
                left);
    }

    /** Returns the view of a market without sides. */
    public static PoolMarket of(GeneralMarket market) {
        return new PoolMarket(market, market.types(), market.links(), 0);
    }

    /** Returns the market that this is a view of. */
    public MarketModel source() {
        return source;
    }

    /** Returns the market's name. */
    public String name() {
        return source.name();
    }

    /** Returns all types. The two sides of a market may use the same names. */
    public List<OfflineType> types() {
        return types;
    }

    /** Returns the pairs that can be matched, each once, as indexes into {@link #types()}. */
    public List<Link> links() {
        return links;
    }

    /** Returns whether the market has two sides. The first end of every link is then a left type. */
    public boolean isTwoSided() {
        return source instanceof TwoSidedMarket;
    }

    /** Returns whether a type is on the left side. In a market without sides, none is. */
    public boolean isLeft(int type) {
        return Objects.checkIndex(type, types.size()) < leftCount;
    }

    /**
     * Returns a type's links, each with that type as its first end: best reward first, ties by the other end's index.
     */
    public List<Link> linksOf(int type) {
        return linksByType.get(type);
    }

    /**
     * Returns the position in {@link #links()} of the link between two types, in either order, or -1 if there is none.
     */
    public int linkIndex(int one, int other) {
        return table.find(Math.min(one, other), Math.max(one, other));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PoolMarket that && source.equals(that.source);
    }

    @Override
    public int hashCode() {
        return source.hashCode();
    }

    @Override
    public String toString() {
        return source.toString();
    }
}
