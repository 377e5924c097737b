package org.stmatch.reference;

import java.util.List;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedMatching;
import org.jgrapht.alg.matching.blossom.v5.ObjectiveSense;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.jgrapht.util.SupplierUtil;
import org.stmatch.market.Link;
import org.stmatch.market.PoolMarket;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Pool;
import org.stmatch.policy.PoolPlan;

/** At each multiple of a tick, makes a maximum-weight matching of the pool, taking each type's oldest nodes. */
final class Batches implements Matchmaker {
    /** Blossom V compares with an absolute tolerance of 1e-9, so the largest reward is scaled to this. */
    private static final double LARGEST_WEIGHT = 1e3;

    private final PoolMarket market;
    private final double tick;
    private final double unit;
    private boolean timerIsSet;

    private Batches(PoolMarket market, double tick, double unit) {
        this.market = market;
        this.tick = tick;
        this.unit = unit;
    }

    static PoolPlan plan(PoolMarket market, double tick) {
        double unit = market.links().stream().mapToDouble(Link::reward).max().orElse(0) / LARGEST_WEIGHT;
        return random -> new Batches(market, tick, unit);
    }

    /** A batch leaves no pair that earns, so ticks with no arrival since the last can be passed over. */
    @Override
    public void arrived(Node node, Pool pool) {
        if (!timerIsSet) {
            timerIsSet = true;
            pool.wakeAt(Math.max(pool.now(), Math.ceil(pool.now() / tick) * tick));
        }
    }

    @Override
    public void wake(Pool pool) {
        timerIsSet = false;
        int[] firstVertex = new int[market.types().size() + 1];
        for (int type = 0; type < market.types().size(); type++) {
            firstVertex[type + 1] = firstVertex[type] + usable(type, pool);
        }
        int vertices = firstVertex[market.types().size()];
        if (vertices == 0) {
            return;
        }
        Graph<Integer, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(
                SupplierUtil.createIntegerSupplier(vertices), SupplierUtil.createDefaultWeightedEdgeSupplier());
        int[] typeOf = new int[vertices];
        for (Link link : market.links()) {
            for (int one = firstVertex[link.first()]; one < firstVertex[link.first() + 1] && link.reward() > 0; one++) {
                int from = link.first() == link.second() ? one + 1 : firstVertex[link.second()];
                for (int other = from; other < firstVertex[link.second() + 1]; other++) {
                    Graphs.addEdgeWithVertices(graph, one, other, link.reward() / unit);
                    typeOf[one] = link.first();
                    typeOf[other] = link.second();
                }
            }
        }
        // Sorted, because the solver gives its edges in an order that changes from run to run.
        new KolmogorovWeightedMatching<>(graph, ObjectiveSense.MAXIMIZE)
                .getMatching().getEdges().stream()
                        .mapToInt(pair ->
                                market.linkIndex(typeOf[graph.getEdgeSource(pair)], typeOf[graph.getEdgeTarget(pair)]))
                        .sorted()
                        .forEach(link -> matchOldest(market.links().get(link), pool));
    }

    /** Returns how many of a type's nodes can be matched at most, which keeps a long queue out of the graph. */
    private int usable(int type, Pool pool) {
        int size = pool.size(type);
        int partners = 0;
        List<Link> links = market.linksOf(type);
        for (int index = 0;
                index < links.size() && partners < size && links.get(index).reward() > 0;
                index++) {
            int other = links.get(index).second();
            partners += other == type && size == 1 ? 0 : pool.size(other);
        }
        return Math.min(size, partners);
    }

    private static void matchOldest(Link link, Pool pool) {
        Node first = pool.oldest(link.first()).orElseThrow();
        pool.match(
                first,
                link.first() == link.second()
                        ? pool.waiting(link.first()).get(1)
                        : pool.oldest(link.second()).orElseThrow());
    }
}
