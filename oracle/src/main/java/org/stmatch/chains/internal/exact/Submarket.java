package org.stmatch.chains.internal.exact;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.UnionFind;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;

/**
 * A part of a market that can be controlled on its own. Edges that can earn nothing are left out, and offline types
 * with the same patience and the same rewards share one queue; neither changes the optimal gain.
 *
 * @param market the part, with one offline type for each queue
 * @param members for each queue, the offline types of the whole market that wait in it
 * @param onlineTypes for each of the part's online types, its index in the whole market
 */
public record Submarket(Market market, List<List<Integer>> members, List<Integer> onlineTypes) {
    private record Offer(int online, double reward) {}

    private record Kind(double departureRate, List<Offer> offers) {}

    public static List<Submarket> of(Market whole) {
        Map<Kind, List<Integer>> kinds = new LinkedHashMap<>();
        UnionFind<Integer> joined = new UnionFind<>(
                IntStream.range(0, whole.onlineTypes().size()).boxed().collect(Collectors.toSet()));
        for (int offline = 0; offline < whole.offlineTypes().size(); offline++) {
            OfflineType type = whole.offlineTypes().get(offline);
            List<Offer> offers = whole.edgesOfOffline(offline).stream()
                    .filter(edge -> edge.reward() > 0
                            && whole.onlineTypes().get(edge.online()).arrivalRate() > 0)
                    .map(edge -> new Offer(edge.online(), edge.reward()))
                    .toList();
            if (type.arrivalRate() > 0 && !offers.isEmpty()) {
                kinds.computeIfAbsent(new Kind(type.departureRate(), offers), kind -> new ArrayList<>())
                        .add(offline);
                offers.forEach(offer -> joined.union(offers.get(0).online(), offer.online()));
            }
        }
        Map<Integer, Map<Kind, List<Integer>>> parts = new LinkedHashMap<>();
        kinds.forEach((kind, members) -> parts.computeIfAbsent(
                        joined.find(kind.offers().get(0).online()), root -> new LinkedHashMap<>())
                .put(kind, members));
        return parts.values().stream().map(part -> build(whole, part)).toList();
    }

    /** Returns all the parts as one market, which has the optimal gain of the whole. */
    public static Market merged(Market whole) {
        Market.Builder builder = Market.builder(whole.name());
        for (Submarket part : of(whole)) {
            Market market = part.market;
            market.offlineTypes()
                    .forEach(type -> builder.offline(type.name(), type.arrivalRate(), type.departureRate()));
            market.onlineTypes().forEach(type -> builder.online(type.name(), type.arrivalRate()));
            market.edges()
                    .forEach(edge -> builder.edge(
                            market.offlineTypes().get(edge.offline()).name(),
                            market.onlineTypes().get(edge.online()).name(),
                            edge.reward()));
        }
        return builder.build();
    }

    private static Submarket build(Market whole, Map<Kind, List<Integer>> kinds) {
        List<Integer> onlineTypes = kinds.keySet().stream()
                .flatMap(kind -> kind.offers().stream())
                .map(Offer::online)
                .distinct()
                .toList();
        Market.Builder builder = Market.builder(whole.name());
        onlineTypes.stream()
                .map(whole.onlineTypes()::get)
                .forEach(type -> builder.online(type.name(), type.arrivalRate()));
        kinds.forEach((kind, members) -> {
            String name = whole.offlineTypes().get(members.get(0)).name();
            double arrivalRate = 0;
            for (int member : members) {
                arrivalRate += whole.offlineTypes().get(member).arrivalRate();
            }
            builder.offline(name, arrivalRate, kind.departureRate());
            kind.offers()
                    .forEach(offer -> builder.edge(
                            name, whole.onlineTypes().get(offer.online()).name(), offer.reward()));
        });
        return new Submarket(builder.build(), List.copyOf(kinds.values()), onlineTypes);
    }

    public ChainSize size() {
        return new ChainSize(market, queue -> ChainSize.worthAlone(market, queue));
    }
}
