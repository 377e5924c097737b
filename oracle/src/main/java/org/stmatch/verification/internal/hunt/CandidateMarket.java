package org.stmatch.verification.internal.hunt;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.Figures;
import org.stmatch.internal.ProgramException;
import org.stmatch.internal.Reason;
import org.stmatch.market.Edge;
import org.stmatch.market.MarketModel;
import org.stmatch.market.OfflineType;
import org.stmatch.market.internal.MarketParts;
import org.stmatch.market.internal.MarketParts.Form;

/** A small market that is easy to vary, with the components of {@link MarketParts}. Each change gives a new one. */
record CandidateMarket(Form form, List<OfflineType> offline, List<OfflineType> online, List<Edge> edges) {
    private static final int DIGITS = 3;
    private static final String PARTNER_STEM = "demand";

    static CandidateMarket of(MarketModel model) {
        MarketParts parts = MarketParts.of(model);
        return new CandidateMarket(parts.form(), parts.first(), parts.second(), parts.edges());
    }

    MarketModel toMarket(String name, String description) {
        return new MarketParts(form, offline, online, edges).toMarket(name, description);
    }

    /** Returns the same market with such names as a hunt gives to new types. */
    CandidateMarket withInventedNames() {
        return new CandidateMarket(form, numbered(offline, offlineStem()), numbered(online, PARTNER_STEM), edges);
    }

    private static List<OfflineType> numbered(List<OfflineType> types, String stem) {
        return IntStream.range(0, types.size())
                .mapToObj(type -> new OfflineType(
                        stem + "-" + (type + 1),
                        types.get(type).arrivalRate(),
                        types.get(type).departureRate()))
                .toList();
    }

    private String offlineStem() {
        return form == Form.GENERAL ? "type" : "supply";
    }

    /** Returns the types at the second end of the edges. */
    List<OfflineType> partners() {
        return form == Form.GENERAL ? offline : online;
    }

    int types() {
        return offline.size() + online.size();
    }

    /** Returns all numbers in a row: each type's one or two rates, then the rewards. */
    double[] numbers() {
        return Stream.of(
                        offline.stream()
                                .flatMapToDouble(type -> DoubleStream.of(type.arrivalRate(), type.departureRate())),
                        online.stream()
                                .flatMapToDouble(type -> DoubleStream.of(type.arrivalRate(), type.departureRate())
                                        .limit(onlineNumbers())),
                        edges.stream().mapToDouble(Edge::reward))
                .flatMapToDouble(Function.identity())
                .toArray();
    }

    int firstOnlineNumber() {
        return 2 * offline.size();
    }

    int firstRewardNumber() {
        return firstOnlineNumber() + onlineNumbers() * online.size();
    }

    private int onlineNumbers() {
        return form == Form.ONE_SIDED ? 1 : 2;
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
                form,
                IntStream.range(0, offline.size())
                        .mapToObj(type ->
                                new OfflineType(offline.get(type).name(), numbers[2 * type], numbers[2 * type + 1]))
                        .toList(),
                IntStream.range(0, online.size())
                        .mapToObj(type -> new OfflineType(
                                online.get(type).name(),
                                numbers[firstOnlineNumber() + onlineNumbers() * type],
                                form == Form.ONE_SIDED ? 1 : numbers[firstOnlineNumber() + 2 * type + 1]))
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
        String name =
                freeName(offlineStem(), offline.stream().map(OfflineType::name).toList());
        return new CandidateMarket(
                form,
                plus(
                        offline,
                        new OfflineType(
                                name, Figures.rounded(arrivalRate, DIGITS), Figures.rounded(departureRate, DIGITS))),
                online,
                edges);
    }

    CandidateMarket plusPartner(double arrivalRate, double departureRate) {
        if (form == Form.GENERAL) {
            return plusOffline(arrivalRate, departureRate);
        }
        String name =
                freeName(PARTNER_STEM, online.stream().map(OfflineType::name).toList());
        return new CandidateMarket(
                form,
                offline,
                plus(
                        online,
                        new OfflineType(
                                name, Figures.rounded(arrivalRate, DIGITS), Figures.rounded(departureRate, DIGITS))),
                edges);
    }

    /** Adds an edge, or sets its reward if it is there. */
    CandidateMarket withEdge(int offlineType, int onlineType, double reward) {
        List<Edge> others = edges.stream()
                .filter(edge -> edge.offline() != offlineType || edge.online() != onlineType)
                .filter(edge -> form != Form.GENERAL || edge.offline() != onlineType || edge.online() != offlineType)
                .toList();
        return new CandidateMarket(
                form,
                offline,
                online,
                plus(others, new Edge(offlineType, onlineType, Figures.rounded(reward, DIGITS))));
    }

    CandidateMarket withoutEdge(int index) {
        return new CandidateMarket(form, offline, online, without(edges, index, index + 1));
    }

    CandidateMarket withoutOffline(int from, int to) {
        List<Edge> kept = edges.stream()
                .filter(edge -> edge.offline() < from || edge.offline() >= to)
                .map(edge -> new Edge(shifted(edge.offline(), from, to), edge.online(), edge.reward()))
                .toList();
        return new CandidateMarket(
                form,
                without(offline, from, to),
                online,
                form == Form.GENERAL ? withoutSecondEnds(kept, from, to) : kept);
    }

    CandidateMarket withoutPartners(int from, int to) {
        return form == Form.GENERAL
                ? withoutOffline(from, to)
                : new CandidateMarket(form, offline, without(online, from, to), withoutSecondEnds(edges, from, to));
    }

    private static List<Edge> withoutSecondEnds(List<Edge> edges, int from, int to) {
        return edges.stream()
                .filter(edge -> edge.online() < from || edge.online() >= to)
                .map(edge -> new Edge(edge.offline(), shifted(edge.online(), from, to), edge.reward()))
                .toList();
    }

    /** Returns a program's failure with this market, without which no one could repeat it. */
    ProgramException shownIn(ProgramException failure) {
        return new ProgramException(Reason.of(failure) + "\nthe market:\n" + describe());
    }

    /** Returns a line for each type and edge. */
    String describe() {
        String firstSide = form == Form.ONE_SIDED ? "offline " : form == Form.TWO_SIDED ? "left " : "";
        return Stream.of(
                        offline.stream().map(type -> firstSide + describe(type, true)),
                        online.stream()
                                .map(type -> form == Form.ONE_SIDED
                                        ? "online " + describe(type, false)
                                        : "right " + describe(type, true)),
                        edges.stream()
                                .map(edge -> "\"" + offline.get(edge.offline()).name() + "\" with \""
                                        + partners().get(edge.online()).name() + "\" earns " + text(edge.reward())))
                .flatMap(Function.identity())
                .map("  "::concat)
                .collect(Collectors.joining("\n"));
    }

    private static String describe(OfflineType type, boolean waits) {
        return "\"" + type.name() + "\" arrives at rate " + text(type.arrivalRate())
                + (waits ? " and leaves at rate " + text(type.departureRate()) : "");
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
