package org.stmatch.market;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Require;

/**
 * A market without sides: everyone waits, and any two types can be linked, a type with itself too. Immutable.
 *
 * @since 0.1.0
 */
public final class GeneralMarket implements MarketModel {
    private final String name;
    private final String description;
    private final List<OfflineType> types;
    private final List<Link> links;

    private GeneralMarket(Builder builder) {
        name = builder.name;
        description = builder.description;
        types = List.copyOf(builder.types);
        links = List.copyOf(builder.links);
        EdgeTable pairs = new EdgeTable(links.size());
        for (Link link : links) {
            int low = Math.min(link.first(), link.second());
            int high = Math.max(link.first(), link.second());
            if (!pairs.add(new Edge(low, high, 0), 0)) {
                throw TypeIndex.repeatedEdge(
                        types.get(low).name(), types.get(high).name());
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

    /** Returns the types, in the order given. */
    public List<OfflineType> types() {
        return types;
    }

    /** Returns the pairs that can be matched. A link has no direction. */
    public List<Link> links() {
        return links;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GeneralMarket that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    @Override
    public String toString() {
        return "GeneralMarket" + parts();
    }

    private List<Object> parts() {
        return List.of(name, description, types, links);
    }

    /** Collects a market's parts. Whatever would make it invalid throws {@link IllegalArgumentException}. */
    public static final class Builder {
        private final String name;
        private final List<OfflineType> types = new ArrayList<>();
        private final List<Link> links = new ArrayList<>();
        private final TypeIndex names = new TypeIndex("type");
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
         * Adds a type.
         *
         * @param name unique in the market
         * @param arrivalRate how many arrive in one unit of time, on average; at least 0
         * @param departureRate one over the mean patience, so 0.25 if a node waits 4 units of time on average before it
         *     leaves unmatched; above 0
         */
        public Builder type(String name, double arrivalRate, double departureRate) {
            OfflineType type = new OfflineType(name, arrivalRate, departureRate);
            names.add(name);
            types.add(type);
            return this;
        }

        /**
         * Lets two types that were added before be matched, by name.
         *
         * @param reward what one such match earns, in any unit; at least 0
         */
        public Builder link(String first, String second, double reward) {
            links.add(new Link(names.indexOf(first), names.indexOf(second), reward));
            return this;
        }

        /** Returns the market, or throws if two links join the same pair. */
        public GeneralMarket build() {
            return new GeneralMarket(this);
        }
    }
}
