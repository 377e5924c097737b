package org.stmatch.market.internal;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.Edge;
import org.stmatch.market.Link;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.OfflineType;
import org.stmatch.market.PoolMarket;

/**
 * A market in which everyone waits, in the form that the LPs, the runs and the diagnosis share with ordinary markets.
 * Each type is both an offline and an online type, and the edge from i to j stands for the matches in which i came
 * first and j later. Only the offline types arrive.
 */
@SuppressWarnings("deprecation") // Extension exists for this class.
public final class DirectedPool extends Market.Extension {
    private static final int EDGES_SCANNED = 16;

    private final PoolMarket pool;

    /**
     * The edges are grouped by their later type, best reward first. These are the groups' starts, and each edge's other
     * end.
     */
    private final int[] starts;

    private final int[] firstTypes;

    public DirectedPool(PoolMarket pool) {
        super(edgesOf(pool));
        this.pool = pool;
        firstTypes = edges().stream().mapToInt(Edge::offline).toArray();
        starts = new int[pool.types().size() + 1];
        for (int later = 0; later < pool.types().size(); later++) {
            starts[later + 1] = starts[later] + pool.linksOf(later).size();
        }
    }

    /** Returns the pool, unless the model is an ordinary market. */
    public static Optional<DirectedPool> of(MarketModel model) {
        return MarketKinds.<Optional<PoolMarket>>choose(
                        model,
                        market -> Optional.empty(),
                        market -> Optional.of(PoolMarket.of(market)),
                        market -> Optional.of(PoolMarket.of(market)))
                .map(DirectedPool::new);
    }

    private static Market edgesOf(PoolMarket pool) {
        Market.Builder market =
                Market.builder(pool.name()).description(pool.source().description());
        boolean distinct =
                pool.types().stream().map(OfflineType::name).distinct().count()
                        == pool.types().size();
        for (int index = 0; index < pool.types().size(); index++) {
            OfflineType type = pool.types().get(index);
            String name = type.name() + (distinct ? "" : pool.isLeft(index) ? " (left)" : " (right)");
            market.offline(name, type.arrivalRate(), type.departureRate()).online(name, type.arrivalRate());
        }
        for (int later = 0; later < pool.types().size(); later++) {
            for (Link link : pool.linksOf(later)) {
                market.edge(link.second(), later, link.reward());
            }
        }
        return market.build();
    }

    /** Looks at a type's best few links first. Most matches are there, so a large table is seldom needed. */
    @Override
    public int edgeIndex(int first, int later) {
        for (int edge = starts[later], end = Math.min(starts[later + 1], edge + EDGES_SCANNED); edge < end; edge++) {
            if (firstTypes[edge] == first) {
                return edge;
            }
        }
        return super.edgeIndex(first, later);
    }

    public PoolMarket pool() {
        return pool;
    }

    /** Turns a figure for each edge into two for each link: in the link's own order, and then the reverse. */
    public double[] byLink(double[] byEdge) {
        double[] byLink = new double[2 * pool.links().size()];
        IntStream.range(0, byEdge.length).forEach(edge -> byLink[entryOf(edge)] = byEdge[edge]);
        return byLink;
    }

    /** Undoes {@link #byLink}. */
    public double[] byEdge(double[] byLink) {
        return ArrayMath.tabulate(edges().size(), edge -> byLink[entryOf(edge)]);
    }

    private int entryOf(int index) {
        Edge edge = edges().get(index);
        int link = pool.linkIndex(edge.offline(), edge.online());
        return 2 * link + (pool.links().get(link).first() == edge.offline() ? 0 : 1);
    }

    /** Returns the sum of a figure over the one or two edges of a link. */
    public double overBothOrders(Link link, IntToDoubleFunction ofEdge) {
        double one = ofEdge.applyAsDouble(edgeIndex(link.first(), link.second()));
        return link.first() == link.second() ? one : one + ofEdge.applyAsDouble(edgeIndex(link.second(), link.first()));
    }

    /** Returns the stream of a market's first online type. In a pool, the later of two nodes has its own stream. */
    public static int firstLaterStream(Market market) {
        return market instanceof DirectedPool ? 0 : market.offlineTypes().size();
    }
}
