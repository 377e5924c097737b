package org.stmatch.market;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Require;

/**
 * A market with two sides that both wait, such as drivers and riders. Only a left type and a right type can be matched.
 * Immutable.
 *
 * @since 0.1.0
 */
public final class TwoSidedMarket implements MarketModel {
    private final String name;
    private final String description;
    private final List<OfflineType> leftTypes;
    private final List<OfflineType> rightTypes;
    private final List<Link> links;

    private TwoSidedMarket(Builder builder) {
        name = builder.name;
        description = builder.description;
        leftTypes = List.copyOf(builder.leftTypes);
        rightTypes = List.copyOf(builder.rightTypes);
        links = List.copyOf(builder.links);
        EdgeTable pairs = new EdgeTable(links.size());
        for (Link link : links) {
            if (!pairs.add(new Edge(link.first(), link.second(), 0), 0)) {
                throw TypeIndex.repeatedEdge(
                        leftTypes.get(link.first()).name(),
                        rightTypes.get(link.second()).name());
            }
        }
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

    /** Returns the types of one side, in the order given. */
    public List<OfflineType> leftTypes() {
        return leftTypes;
    }

    /** Returns the types of the other side, in the order given. */
    public List<OfflineType> rightTypes() {
        return rightTypes;
    }

    /** Returns the pairs that can be matched, each from a left type to a right type. */
    public List<Link> links() {
        return links;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TwoSidedMarket that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    @Override
    public String toString() {
        return "TwoSidedMarket" + parts();
    }

    private List<Object> parts() {
        return List.of(name, description, leftTypes, rightTypes, links);
    }

    /** Collects a market's parts. Whatever would make it invalid throws {@link IllegalArgumentException}. */
    public static final class Builder {
        private final String name;
        private final List<OfflineType> leftTypes = new ArrayList<>();
        private final List<OfflineType> rightTypes = new ArrayList<>();
        private final List<Link> links = new ArrayList<>();
        private final TypeIndex leftNames = new TypeIndex("left type");
        private final TypeIndex rightNames = new TypeIndex("right type");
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
         * Adds a type to the left side.
         *
         * @param name unique on this side
         * @param arrivalRate how many arrive in one unit of time, on average; at least 0
         * @param departureRate one over the mean patience, so 0.25 if a node waits 4 units of time on average before it
         *     leaves unmatched; above 0
         */
        public Builder left(String name, double arrivalRate, double departureRate) {
            OfflineType type = new OfflineType(name, arrivalRate, departureRate);
            leftNames.add(name);
            leftTypes.add(type);
            return this;
        }

        /**
         * Adds a type to the right side.
         *
         * @param name unique on this side
         * @param arrivalRate how many arrive in one unit of time, on average; at least 0
         * @param departureRate one over the mean patience, so 0.25 if a node waits 4 units of time on average before it
         *     leaves unmatched; above 0
         */
        public Builder right(String name, double arrivalRate, double departureRate) {
            OfflineType type = new OfflineType(name, arrivalRate, departureRate);
            rightNames.add(name);
            rightTypes.add(type);
            return this;
        }

        /**
         * Lets two types that were added before be matched, by name.
         *
         * @param reward what one such match earns, in any unit; at least 0
         */
        public Builder link(String left, String right, double reward) {
            links.add(new Link(leftNames.indexOf(left), rightNames.indexOf(right), reward));
            return this;
        }

        /** Returns the market, or throws if two links join the same pair. */
        public TwoSidedMarket build() {
            return new TwoSidedMarket(this);
        }
    }
}
