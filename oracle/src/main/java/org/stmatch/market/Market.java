package org.stmatch.market;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Require;

/**
 * A market in which one side waits. Its offline types, such as drivers, wait until they are matched or lose patience.
 * Its online types, such as riders, are matched at once or lost. All arrive at random, at constant rates that share one
 * unit of time. Immutable.
 *
 * <pre>{@code
 * Market depot = Market.builder("depot")
 *         .offline("van", 1.0, 0.25)
 *         .online("parcel", 10)
 *         .edge("van", "parcel", 1)
 *         .build();
 * }</pre>
 *
 * @since 0.1.0
 */
public sealed class Market implements MarketModel {
    private static final Comparator<Edge> BEST_FIRST = Comparator.comparingDouble(Edge::reward)
            .reversed()
            .thenComparingInt(Edge::offline)
            .thenComparingInt(Edge::online);

    private final String name;
    private final String description;
    private final List<OfflineType> offlineTypes;
    private final List<OnlineType> onlineTypes;
    private final List<Edge> edges;
    private final List<List<Edge>> edgesByOffline;
    private final List<List<Edge>> edgesByOnline;
    private final EdgeTable edgeTable;

    private Market(Builder builder) {
        name = builder.name;
        description = builder.description;
        offlineTypes = List.copyOf(builder.offlineTypes);
        onlineTypes = List.copyOf(builder.onlineTypes);
        edges = List.copyOf(builder.edges);
        edgeTable = new EdgeTable(edges.size());
        for (int index = 0; index < edges.size(); index++) {
            Edge edge = edges.get(index);
            if (!edgeTable.add(edge, index)) {
                throw TypeIndex.repeatedEdge(
                        offlineTypes.get(edge.offline()).name(),
                        onlineTypes.get(edge.online()).name());
            }
        }
        edgesByOffline = group(edges, offlineTypes.size(), Edge::offline);
        edgesByOnline = group(edges, onlineTypes.size(), Edge::online);
    }

    private Market(Market other) {
        name = other.name;
        description = other.description;
        offlineTypes = other.offlineTypes;
        onlineTypes = other.onlineTypes;
        edges = other.edges;
        edgesByOffline = other.edgesByOffline;
        edgesByOnline = other.edgesByOnline;
        edgeTable = other.edgeTable;
    }

    /**
     * Lets {@code ReplayMarket} and the directed form of a pool be markets, though they are in other packages.
     *
     * @deprecated This is no API, and gets no further subclass. Build a market with {@link #builder}.
     * @since 0.2.0
     */
    @Deprecated(since = "0.3.0")
    public abstract static non-sealed class Extension extends Market {
        protected Extension(Market rates) {
            super(rates);
        }
    }

    private static List<List<Edge>> group(List<Edge> edges, int types, ToIntFunction<Edge> typeOf) {
        List<List<Edge>> groups =
                Stream.<List<Edge>>generate(ArrayList::new).limit(types).toList();
        edges.forEach(edge -> groups.get(typeOf.applyAsInt(edge)).add(edge));
        groups.forEach(group -> group.sort(BEST_FIRST));
        return groups.stream().map(List::copyOf).toList();
    }

    /** Starts a market with the given name. */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    /** Returns the types that wait, in the order given. */
    public List<OfflineType> offlineTypes() {
        return offlineTypes;
    }

    /** Returns the types that are matched at once or lost, in the order given. */
    public List<OnlineType> onlineTypes() {
        return onlineTypes;
    }

    /** Returns the edges in the order given. Every array with one entry for each edge follows this order. */
    public List<Edge> edges() {
        return edges;
    }

    /** Returns an online type's edges, best reward first, ties by offline index. */
    public List<Edge> edgesOfOnline(int online) {
        return edgesByOnline.get(online);
    }

    /** Returns an offline type's edges, best reward first, ties by online index. */
    public List<Edge> edgesOfOffline(int offline) {
        return edgesByOffline.get(offline);
    }

    /** Returns the position in {@link #edges()} of the edge between two types, or -1 if they cannot be matched. */
    public int edgeIndex(int offline, int online) {
        return edgeTable.find(offline, online);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Market that
                && getClass() == that.getClass()
                && name.equals(that.name)
                && description.equals(that.description)
                && offlineTypes.equals(that.offlineTypes)
                && onlineTypes.equals(that.onlineTypes)
                && edges.equals(that.edges);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, offlineTypes, onlineTypes, edges);
    }

    /** Spells out a small market, so that a failed property shows its witness, and gives the size of a large one. */
    @Override
    public String toString() {
        if (offlineTypes.size() + onlineTypes.size() + edges.size() <= 50) {
            return "Market[" + name + ", " + offlineTypes + ", " + onlineTypes + ", " + edges + "]";
        }
        return "Market[" + name + ", " + offlineTypes.size() + " offline types, " + onlineTypes.size()
                + " online types, " + edges.size() + " edges]";
    }

    /** Collects a market's parts. Whatever would make it invalid throws {@link IllegalArgumentException}. */
    public static final class Builder {
        private final String name;
        private final List<OfflineType> offlineTypes = new ArrayList<>();
        private final List<OnlineType> onlineTypes = new ArrayList<>();
        private final List<Edge> edges = new ArrayList<>();
        private final TypeIndex offlineNames = new TypeIndex("offline type");
        private final TypeIndex onlineNames = new TypeIndex("online type");
        private String description = "";

        private Builder(String name) {
            this.name = Require.name("the name of a market", name);
        }

        /** Says what the market stands for. */
        public Builder description(String text) {
            description = Objects.requireNonNull(text, "description");
            return this;
        }

        /**
         * Adds a type that waits.
         *
         * @param name unique among the types that wait
         * @param arrivalRate how many arrive in one unit of time, on average; at least 0
         * @param departureRate one over the mean patience, so 0.25 if a node waits 4 units of time on average before it
         *     leaves unmatched; above 0
         */
        public Builder offline(String name, double arrivalRate, double departureRate) {
            OfflineType type = new OfflineType(name, arrivalRate, departureRate);
            offlineNames.add(name);
            offlineTypes.add(type);
            return this;
        }

        /**
         * Adds a type that is matched at once or lost.
         *
         * @param name unique among such types
         * @param arrivalRate how many arrive in one unit of time, on average; at least 0
         */
        public Builder online(String name, double arrivalRate) {
            OnlineType type = new OnlineType(name, arrivalRate);
            onlineNames.add(name);
            onlineTypes.add(type);
            return this;
        }

        /**
         * Lets two types that were added before be matched, by name.
         *
         * @param reward what one such match earns, in any unit; at least 0
         */
        public Builder edge(String offline, String online, double reward) {
            return edge(offlineNames.indexOf(offline), onlineNames.indexOf(online), reward);
        }

        /**
         * Lets two types be matched, by their indexes in the order in which they were added.
         *
         * @param reward what one such match earns, in any unit; at least 0
         */
        public Builder edge(int offline, int online, double reward) {
            edges.add(new Edge(offlineNames.checked(offline), onlineNames.checked(online), reward));
            return this;
        }

        /** Returns the market, or throws if two edges join the same pair. */
        public Market build() {
            return new Market(this);
        }
    }
}
