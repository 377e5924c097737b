package org.stmatch.maven.fork;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stmatch.market.Link;
import org.stmatch.market.MarketModel;
import org.stmatch.market.OfflineType;
import org.stmatch.market.internal.MarketCopy;

/**
 * A market in which everyone waits, on its way between JVMs, with its links in columns.
 *
 * @param right present if the market has two sides
 */
@SuppressWarnings("ArrayRecordComponent")
record LinkedForm(
        String name,
        String description,
        List<OfflineType> types,
        Optional<List<OfflineType>> right,
        int[] firsts,
        int[] seconds,
        double[] rewards)
        implements Serializable {
    static LinkedForm of(
            MarketModel model, List<OfflineType> types, Optional<List<OfflineType>> right, List<Link> links) {
        return new LinkedForm(
                model.name(),
                model.description(),
                types,
                right,
                links.stream().mapToInt(Link::first).toArray(),
                links.stream().mapToInt(Link::second).toArray(),
                links.stream().mapToDouble(Link::reward).toArray());
    }

    private Object readResolve() {
        List<Link> links = IntStream.range(0, rewards.length)
                .mapToObj(link -> new Link(firsts[link], seconds[link], rewards[link]))
                .toList();
        return right.isPresent()
                ? MarketCopy.twoSided(name, description, types, right.get(), links)
                : MarketCopy.general(name, description, types, links);
    }
}
