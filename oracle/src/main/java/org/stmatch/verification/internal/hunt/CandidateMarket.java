package org.stmatch.verification.internal.hunt;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.Figures;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.OnlineType;
import org.stmatch.market.internal.MarketCopy;

/** A small market that is easy to vary. Every change returns a new one. */
record CandidateMarket(List<OfflineType> offline, List<OnlineType> online, List<Edge> edges) {
    private static final int DIGITS = 3;

    static CandidateMarket of(Market market) {
        return new CandidateMarket(market.offlineTypes(), market.onlineTypes(), market.edges());
    }

    Market toMarket(String name, String description) {
        return MarketCopy.of(name, description, offline, online, edges);
    }

    int types() {
        return offline.size() + online.size();
    }

    /** Returns all numbers in a row: each offline type's two rates, the online rates, then the rewards. */
    double[] numbers() {
        return Stream.of(
                        offline.stream()
                                .flatMapToDouble(type -> DoubleStream.of(type.arrivalRate(), type.departureRate())),
                        online.stream().mapToDouble(OnlineType::arrivalRate),
                        edges.stream().mapToDouble(Edge::reward))
                .flatMapToDouble(Function.identity())
                .toArray();
    }

    int firstOnlineNumber() {
        return 2 * offline.size();
    }

    int firstRewardNumber() {
        return firstOnlineNumber() + online.size();
    }

    /** Returns the market with each number in a range of {@link #numbers()} changed, to three digits. */
    CandidateMarket map(int from, int to, DoubleUnaryOperator change) {
        double[] numbers = numbers();
        for (int index = from; index < to; index++) {
            numbers[index] = numbers[index] == 0
                    ? 0
                    : Figures.rounded(Math.max(1e-100, Math.min(1e100, change.applyAsDouble(numbers[index]))), DIGITS);
        }
        return new CandidateMarket(
                IntStream.range(0, offline.size())
                        .mapToObj(type ->
                                new OfflineType(offline.get(type).name(), numbers[2 * type], numbers[2 * type + 1]))
                        .toList(),
                IntStream.range(0, online.size())
                        .mapToObj(type -> new OnlineType(online.get(type).name(), numbers[firstOnlineNumber() + type]))
                        .toList(),
                IntStream.range(0, edges.size())
                        .mapToObj(edge -> new Edge(
                                edges.get(edge).offline(),
                                edges.get(edge).online(),
                                numbers[firstRewardNumber() + edge]))
                        .toList());
    }

    CandidateMarket scaleRates(double factor) {
        return map(0, firstRewardNumber(), rate -> rate * factor);
    }

    CandidateMarket scaleRewards(double factor) {
        return map(firstRewardNumber(), firstRewardNumber() + edges.size(), reward -> reward * factor);
    }

    CandidateMarket plusOffline(double arrivalRate, double departureRate) {
        String name = freeName("supply", offline.stream().map(OfflineType::name).toList());
        return new CandidateMarket(
                plus(
                        offline,
                        new OfflineType(
                                name, Figures.rounded(arrivalRate, DIGITS), Figures.rounded(departureRate, DIGITS))),
                online,
                edges);
    }

    CandidateMarket plusOnline(double arrivalRate) {
        String name = freeName("demand", online.stream().map(OnlineType::name).toList());
        return new CandidateMarket(
                offline, plus(online, new OnlineType(name, Figures.rounded(arrivalRate, DIGITS))), edges);
    }

    /** Adds an edge, or sets its reward if it is there. */
    CandidateMarket withEdge(int offlineType, int onlineType, double reward) {
        List<Edge> others = edges.stream()
                .filter(edge -> edge.offline() != offlineType || edge.online() != onlineType)
                .toList();
        return new CandidateMarket(
                offline, online, plus(others, new Edge(offlineType, onlineType, Figures.rounded(reward, DIGITS))));
    }

    CandidateMarket withoutEdge(int index) {
        return new CandidateMarket(offline, online, without(edges, index, index + 1));
    }

    CandidateMarket withoutOffline(int from, int to) {
        return new CandidateMarket(
                without(offline, from, to),
                online,
                edges.stream()
                        .filter(edge -> edge.offline() < from || edge.offline() >= to)
                        .map(edge -> new Edge(shifted(edge.offline(), from, to), edge.online(), edge.reward()))
                        .toList());
    }

    CandidateMarket withoutOnline(int from, int to) {
        return new CandidateMarket(
                offline,
                without(online, from, to),
                edges.stream()
                        .filter(edge -> edge.online() < from || edge.online() >= to)
                        .map(edge -> new Edge(edge.offline(), shifted(edge.online(), from, to), edge.reward()))
                        .toList());
    }

    /** Returns a line for each type and edge. */
    String describe() {
        return Stream.of(
                        offline.stream()
                                .map(type ->
                                        "offline \"" + type.name() + "\" arrives at rate " + text(type.arrivalRate())
                                                + " and leaves at rate " + text(type.departureRate())),
                        online.stream()
                                .map(type ->
                                        "online \"" + type.name() + "\" arrives at rate " + text(type.arrivalRate())),
                        edges.stream()
                                .map(edge -> "\"" + offline.get(edge.offline()).name() + "\" with \""
                                        + online.get(edge.online()).name() + "\" earns " + text(edge.reward())))
                .flatMap(Function.identity())
                .map("  "::concat)
                .collect(Collectors.joining("\n"));
    }

    private static String text(double number) {
        return Figures.significant(number, 12);
    }

    private static int shifted(int index, int from, int to) {
        return index < from ? index : index - (to - from);
    }

    private static String freeName(String stem, List<String> taken) {
        return IntStream.rangeClosed(1, taken.size() + 1)
                .mapToObj(number -> stem + "-" + number)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
    }

    private static <T> List<T> plus(List<T> items, T item) {
        return Stream.concat(items.stream(), Stream.of(item)).toList();
    }

    private static <T> List<T> without(List<T> items, int from, int to) {
        return Stream.concat(items.stream().limit(from), items.stream().skip(to))
                .toList();
    }
}
