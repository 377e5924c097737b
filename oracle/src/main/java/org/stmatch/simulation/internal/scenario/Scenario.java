package org.stmatch.simulation.internal.scenario;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Require;
import org.stmatch.logs.EventLog;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.OfflineType;
import org.stmatch.market.OnlineType;
import org.stmatch.market.internal.DirectedPool;

/**
 * What a run is played on. Who waits and where arrivals come from vary independently. It holds data only, because the
 * plugin copies it to the forked JVM.
 *
 * <p>Each type arrives in a <i>stream</i>. The streams are numbered with the offline types first, then the online ones.
 *
 * @param rates the types, edges and rates that a policy plans with; never with the log, which is the future
 */
public record Scenario(Market rates, Matching matching, Arrivals arrivals) {
    /** Describes a fixture, so that the simulator and the gates need not ask a market for its class. */
    public static Scenario of(MarketModel model) {
        return model instanceof ReplayMarket replay
                ? of(replay.rates(), replay.log())
                : of(model, new Arrivals.Poisson());
    }

    /** Describes a market whose runs play a log, or throws if the market lacks one of the log's sides or types. */
    public static Scenario of(MarketModel rates, EventLog log) {
        LogRows rows = LogRows.of(log);
        rows.streamsIn(rates);
        return of(rates, new Arrivals.Logged(rows));
    }

    private static Scenario of(MarketModel model, Arrivals arrivals) {
        return DirectedPool.of(model)
                .map(pool -> new Scenario(pool, new Matching.InPool(pool), arrivals))
                .orElseGet(() -> new Scenario((Market) model, new Matching.OnArrival(), arrivals));
    }

    public String name() {
        return rates.name();
    }

    /** Returns the market as its owner described it, without any log. */
    public MarketModel model() {
        return matching.choose(() -> rates, directed -> directed.pool().source());
    }

    /** Returns the arrival rate of each stream. On a log it is what runs meet, whatever the market's rates say. */
    public double[] streamRates() {
        double[] byStream = arrivals.choose(
                () -> DoubleStream.concat(
                                rates.offlineTypes().stream().mapToDouble(OfflineType::arrivalRate),
                                rates.onlineTypes().stream().mapToDouble(OnlineType::arrivalRate))
                        .toArray(),
                this::ratesIn);
        Arrays.fill(byStream, matching.arrivingStreams(rates), byStream.length, 0);
        return byStream;
    }

    private double[] ratesIn(LogRows log) {
        int[] streams = log.streamsIn(rates);
        double[] counts =
                new double[rates.offlineTypes().size() + rates.onlineTypes().size()];
        Arrays.stream(log.streams()).forEach(ofLog -> counts[streams[ofLog]]++);
        return Arrays.stream(counts).map(count -> count / log.span()).toArray();
    }

    public double[] onlineRates() {
        double[] byStream = streamRates();
        return Arrays.copyOfRange(byStream, rates.offlineTypes().size(), byStream.length);
    }

    /** Returns the arrivals per unit time in all streams together. */
    public double totalRate() {
        return arrivals.choose(
                () -> Require.positive("the sum of the arrival rates of " + rates.name(), ArrayMath.sum(streamRates())),
                log -> log.size() / log.span());
    }

    /** Returns the arrivals per unit time on which a policy has to decide. */
    public double decisionRate() {
        return matching.choose(() -> ArrayMath.sum(onlineRates()), pool -> totalRate());
    }

    /** Returns the names of the streams that have arrivals. */
    public List<StreamName> streamNames() {
        List<String> names = matching.choose(
                () -> Stream.concat(
                                rates.offlineTypes().stream().map(OfflineType::name),
                                rates.onlineTypes().stream().map(OnlineType::name))
                        .toList(),
                pool -> pool.pool().types().stream().map(OfflineType::name).toList());
        Map<String, Long> uses = names.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        return IntStream.range(0, names.size())
                .mapToObj(stream -> {
                    String name = names.get(stream);
                    String side = sideOf(stream);
                    return new StreamName(
                            name, side, uses.getOrDefault(name, 0L) > 1 ? name + " (" + side + ")" : name);
                })
                .toList();
    }

    private String sideOf(int stream) {
        return matching.choose(
                () -> waits(stream) ? "offline" : "online",
                pool -> !pool.pool().isTwoSided() ? "" : pool.pool().isLeft(stream) ? "left" : "right");
    }

    /** Returns whether a stream's nodes join a queue. */
    public boolean waits(int stream) {
        return stream < rates.offlineTypes().size();
    }

    /** Returns the streams that have arrivals, the busiest first. */
    public List<Integer> busiestStreams() {
        double[] byStream = streamRates();
        return IntStream.range(0, byStream.length)
                .filter(stream -> byStream[stream] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(stream -> -byStream[stream]))
                .toList();
    }

    /** Returns the unit of time, such as "hour". Only a log with dates has one. */
    public Optional<String> timeUnit() {
        return arrivals.choose(
                Optional::empty, log -> Optional.of(log.axis().unit()).filter(unit -> !unit.isEmpty()));
    }
}
