package org.stmatch.maven.fork;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.Edge;
import org.stmatch.market.MarketModel;
import org.stmatch.market.OfflineType;
import org.stmatch.market.internal.MarketParts;

/** A market on its way between JVMs, in columns, so that a million edges are three arrays. */
@SuppressWarnings("ArrayRecordComponent")
record MarketForm(
        String name,
        String description,
        MarketParts.Form form,
        Types first,
        Types second,
        int[] firstEnds,
        int[] secondEnds,
        double[] rewards)
        implements Serializable {

    private record Types(List<String> names, double[] arrivalRates, double[] departureRates) implements Serializable {
        static Types of(List<OfflineType> types) {
            return new Types(
                    types.stream().map(OfflineType::name).toList(),
                    ArrayMath.map(types, OfflineType::arrivalRate),
                    ArrayMath.map(types, OfflineType::departureRate));
        }

        List<OfflineType> toList() {
            return IntStream.range(0, names.size())
                    .mapToObj(type -> new OfflineType(names.get(type), arrivalRates[type], departureRates[type]))
                    .toList();
        }
    }

    static MarketForm of(MarketModel market) {
        MarketParts parts = MarketParts.of(market);
        return new MarketForm(
                market.name(),
                market.description(),
                parts.form(),
                Types.of(parts.first()),
                Types.of(parts.second()),
                parts.edges().stream().mapToInt(Edge::offline).toArray(),
                parts.edges().stream().mapToInt(Edge::online).toArray(),
                ArrayMath.map(parts.edges(), Edge::reward));
    }

    private Object readResolve() {
        List<Edge> edges = IntStream.range(0, rewards.length)
                .mapToObj(edge -> new Edge(firstEnds[edge], secondEnds[edge], rewards[edge]))
                .toList();
        return new MarketParts(form, first.toList(), second.toList(), edges).toMarket(name, description);
    }
}
