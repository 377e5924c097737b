package org.stmatch.verification.internal.gate;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.OnlineType;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunTotals;
import org.stmatch.verification.Diagnosis.EdgeRow;
import org.stmatch.verification.Diagnosis.OfflineRow;
import org.stmatch.verification.Diagnosis.OnlineRow;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.model.DiagnosisData;

/** Sets what the runs did beside the plan: the LP's, or on a log that of hindsight. */
final class Diagnoser {
    static final int EDGES_KEPT = 200;

    private final Market market;
    private final double[] planned;
    private final RunTotals totals;
    private final double time;
    private final double[] rates;
    private final String planner;

    /** Returns the diagnosis that suits the fixture, given each type's change in gain since a baseline, if any. */
    static DiagnosisData diagnose(
            BoundedFixture bounded, RunTotals totals, RunLengths lengths, Map<String, Double> gainChanges) {
        return bounded.scenario()
                .matching()
                .choose(
                        () -> new Diagnoser(bounded, totals, lengths).findings(gainChanges),
                        pool -> new PoolDiagnoser(pool, bounded, totals, lengths).findings(gainChanges));
    }

    private Diagnoser(BoundedFixture bounded, RunTotals totals, RunLengths lengths) {
        market = bounded.market();
        planned = bounded.plannedRates();
        this.totals = totals;
        rates = bounded.scenario().streamRates();
        planner = bounded.scenario().arrivals().choose(() -> "the LP plans", log -> "hindsight earns");
        time = (double) totals.runs() * lengths.window();
    }

    private DiagnosisData findings(Map<String, Double> gainChanges) {
        List<OnlineRow> online = IntStream.range(0, market.onlineTypes().size())
                .mapToObj(type -> onlineRow(type, gainChanges))
                .sorted(Comparator.comparingDouble(row -> row.gain() - row.plannedGain()))
                .toList();
        List<EdgeRow> edges = IntStream.range(0, planned.length)
                .filter(edge -> planned[edge] > 0 || totals.matches(edge) > 0)
                .mapToObj(this::edgeRow)
                .sorted(Comparator.comparingDouble(
                        row -> -row.reward() * Math.abs(row.matchRate() - row.plannedMatchRate())))
                .limit(EDGES_KEPT)
                .toList();
        List<OfflineRow> offline = IntStream.range(0, market.offlineTypes().size())
                .mapToObj(this::offlineRow)
                .toList();
        return new DiagnosisData(largestCause(online), online, edges, offline);
    }

    private OnlineRow onlineRow(int type, Map<String, Double> gainChanges) {
        double gain = 0;
        double plannedGain = 0;
        long matches = 0;
        for (Edge edge : market.edgesOfOnline(type)) {
            int index = market.edgeIndex(edge.offline(), type);
            gain += edge.reward() * matchRate(index);
            plannedGain += edge.reward() * planned[index];
            matches += totals.matches(index);
        }
        double unmatched =
                share((double) (totals.onlineArrivals(type) - matches), (double) totals.onlineArrivals(type));
        double foundNoOne = unmatched * totals.foundNoOneShare(type);
        String name = market.onlineTypes().get(type).name();
        Double change = gainChanges.get(name);
        return new OnlineRow(
                name,
                gain,
                plannedGain,
                foundNoOne,
                unmatched - foundNoOne,
                change == null ? OptionalDouble.empty() : OptionalDouble.of(change));
    }

    private EdgeRow edgeRow(int index) {
        Edge edge = market.edges().get(index);
        return new EdgeRow(
                market.offlineTypes().get(edge.offline()).name(),
                market.onlineTypes().get(edge.online()).name(),
                edge.reward(),
                matchRate(index),
                planned[index]);
    }

    private OfflineRow offlineRow(int index) {
        OfflineType type = market.offlineTypes().get(index);
        double plannedRate = 0;
        double left = (double) totals.abandonments(index);
        for (Edge edge : market.edgesOfOffline(index)) {
            plannedRate += planned[market.edgeIndex(index, edge.online())];
            left += (double) totals.matches(market.edgeIndex(index, edge.online()));
        }
        return new OfflineRow(
                type.name(),
                share((double) totals.abandonments(index), left),
                share(Math.max(0, rates[index] - plannedRate), rates[index]),
                share(totals.waitingTime(index), left),
                totals.waitingTime(index) / time);
    }

    /** Matches per arrival times the known arrival rate, so that luck in a rare type's count does not show as a gap. */
    private double matchRate(int edge) {
        int online = market.edges().get(edge).online();
        return onlineRate(online) * share((double) totals.matches(edge), (double) totals.onlineArrivals(online));
    }

    private String largestCause(List<OnlineRow> byShortfall) {
        OnlineRow worst = byShortfall.get(0);
        double shortfall = worst.plannedGain() - worst.gain();
        if (shortfall <= 0) {
            return "no online type earns less than " + planner;
        }
        double allShortfalls = ArrayMath.sum(byShortfall, row -> Math.max(0, row.plannedGain() - row.gain()));
        return partOfGap(shortfall, allShortfalls) + ": online type \"" + worst.name() + "\" earns "
                + Figures.significant(worst.gain(), 3) + " where " + planner + " "
                + Figures.significant(worst.plannedGain(), 3) + "; " + reasonFor(worst);
    }

    /** Splits a type's shortfall into matches that it did not get and matches that paid less, and names the larger. */
    private String reasonFor(OnlineRow row) {
        int type = market.onlineTypes().stream().map(OnlineType::name).toList().indexOf(row.name());
        double plannedRate =
                ArrayMath.sum(market.edgesOfOnline(type), edge -> planned[market.edgeIndex(edge.offline(), type)]);
        double rate = onlineRate(type) * (1 - row.foundNoOne() - row.declined());
        double plannedReward = share(row.plannedGain(), plannedRate);
        if (rate * plannedReward - row.gain() > (plannedRate - rate) * plannedReward) {
            return "a match earned " + Figures.significant(share(row.gain(), rate), 3)
                    + " on average, where the plan earns " + Figures.significant(plannedReward, 3);
        }
        // The plan too leaves a share of the arrivals unmatched, so that much of finding no one is no cause.
        double unavoidable = 1 - share(plannedRate, onlineRate(type));
        return Math.max(0, row.foundNoOne() - unavoidable) >= row.declined()
                ? "it found no one waiting " + Figures.percent(row.foundNoOne(), 0) + " of the time"
                : "it was declined " + Figures.percent(row.declined(), 0)
                        + " of the time while a neighbour was waiting";
    }

    private double onlineRate(int type) {
        return rates[market.offlineTypes().size() + type];
    }

    static String partOfGap(double shortfall, double allShortfalls) {
        return shortfall > allShortfalls / 2
                ? "most of the gap"
                : "largest part of the gap (" + Figures.percent(shortfall / allShortfalls, 0) + ")";
    }

    static double share(double part, double whole) {
        return whole > 0 ? part / whole : 0;
    }
}
