package org.stmatch.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.stmatch.internal.Figures;
import org.stmatch.internal.Reason;
import org.stmatch.internal.Require;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.market.Market;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;
import org.stmatch.simulation.internal.ArrivalSource;
import org.stmatch.simulation.internal.ArrivalTable;
import org.stmatch.simulation.internal.PolicyFault;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunFactory;
import org.stmatch.simulation.internal.RunMeter;
import org.stmatch.simulation.internal.Simulator;
import org.stmatch.simulation.internal.scenario.Scenario;

/**
 * Who arrives when, and how long they would wait, from empty queues up to a given time. It is drawn, or made from data.
 *
 * @since 0.1.0
 */
public final class SamplePath {
    private static final double MAX_ARRIVALS = 1e7;

    private final Market market;
    private final long seed;
    private final long run;
    private final double duration;
    private final ArrivalTable table;
    private final boolean drawn;
    private final List<OfflineArrival> offline = new ArrayList<>();
    private final List<OnlineArrival> online = new ArrayList<>();

    /**
     * A node that waits.
     *
     * @param type an index into the market's offline types
     * @param time when it arrives
     * @param departureTime when it leaves if no one has matched it
     */
    public record OfflineArrival(int type, double time, double departureTime) {}

    /**
     * A node that is matched at once or lost.
     *
     * @param type an index into the market's online types
     * @param time when it arrives
     */
    public record OnlineArrival(int type, double time) {}

    private SamplePath(Market market, long seed, long run, double duration, ArrivalTable table, boolean drawn) {
        this.drawn = drawn;
        this.market = market;
        this.seed = seed;
        this.run = run;
        this.duration = duration;
        this.table = table;
        int offlineTypes = market.offlineTypes().size();
        for (int row = 0; row < table.size(); row++) {
            int stream = table.streams()[row];
            if (stream < offlineTypes) {
                offline.add(new OfflineArrival(stream, table.times()[row], table.departures()[row]));
            } else {
                online.add(new OnlineArrival(stream - offlineTypes, table.times()[row]));
            }
        }
    }

    /**
     * Draws the path that the checks play for a seed and a run number. It depends on those and on the market's rates
     * alone. For a {@link ReplayMarket} it is the log, and only the patience that the log does not give is drawn. The
     * path is held in memory, so one of more than ten million expected arrivals is refused.
     *
     * @param run the run's number, from 0
     * @param duration the length of the path, in the market's unit of time
     *
     */
    public static SamplePath of(Market market, long seed, long run, double duration) {
        Scenario scenario = Scenario.of(market);
        Optional<Double> logLength = scenario.arrivals().fixedLength();
        double arrivals = Require.positive("duration", duration) * scenario.totalRate();
        if (arrivals > MAX_ARRIVALS && logLength.isEmpty()) {
            throw new IllegalArgumentException("a path of that duration on " + market.name() + " holds about "
                    + Figures.significant(arrivals, 2) + " arrivals; shorten it to ten million or fewer");
        }
        double end = Math.min(duration, logLength.orElse(duration));
        ArrivalSource source = new Simulator(scenario).arrivals(seed, run, end);
        return new SamplePath(
                market,
                seed,
                run,
                end,
                new ArrivalTable.Builder().addAll(source, end).build(),
                true);
    }

    /**
     * Makes a path from data, in any order. At one instant, offline arrivals come first, then online ones, then
     * departures; arrivals of one side keep the order given. A node that never leaves has an infinite departure time.
     *
     * @throws IllegalArgumentException if a type is not the market's, a time is under 0, or a node leaves before it
     *     comes
     * @since 0.2.0
     */
    public static SamplePath of(Market market, Collection<OfflineArrival> offline, Collection<OnlineArrival> online) {
        record Row(double time, int stream, double departure) {}
        int offlineTypes = market.offlineTypes().size();
        List<Row> rows = new ArrayList<>();
        for (OfflineArrival node : offline) {
            requireSound(node, node.type(), offlineTypes, node.time(), node.departureTime());
            rows.add(new Row(node.time() + 0.0, node.type(), node.departureTime() + 0.0));
        }
        for (OnlineArrival node : online) {
            requireSound(node, node.type(), market.onlineTypes().size(), node.time(), node.time());
            rows.add(new Row(node.time() + 0.0, offlineTypes + node.type(), node.time()));
        }
        rows.sort(Comparator.comparingDouble(Row::time));
        ArrivalTable.Builder table = new ArrivalTable.Builder();
        rows.forEach(row -> table.add(row.time(), row.stream(), row.departure()));
        double last = rows.isEmpty() ? 0 : rows.get(rows.size() - 1).time();
        return new SamplePath(market, 0, 0, Math.nextUp(last), table.build(), false);
    }

    private static void requireSound(Record node, int type, int types, double time, double departure) {
        if (type < 0 || type >= types) {
            throw new IllegalArgumentException(node + " has no type of the market; its side has "
                    + Figures.count(types, "type") + ", numbered from 0");
        }
        if (!(time >= 0 && time < Double.MAX_VALUE && departure >= time)) {
            throw new IllegalArgumentException(
                    node + " must arrive at a finite time of at least 0, and not leave before that");
        }
    }

    /** Returns the market that the path belongs to. */
    public Market market() {
        return market;
    }

    /** Returns the offline arrivals in order of time. A node's place in this list is its {@link Node#id()}. */
    public List<OfflineArrival> offlineArrivals() {
        return Collections.unmodifiableList(offline);
    }

    /** Returns the online arrivals in order of time. */
    public List<OnlineArrival> onlineArrivals() {
        return Collections.unmodifiableList(online);
    }

    /**
     * Returns the total reward that a plan earns on this path. The run is told that it has ended, but the plan is not.
     *
     * @throws AssertionError if the plan makes an illegal match, returns null or throws
     */
    public double rewardOf(Plan plan) {
        try {
            Simulator simulator = new Simulator(Scenario.of(market));
            // A drawn path is drawn again, in the same blocks as in a check, so that departures are told in the same
            // order.
            ArrivalSource source = drawn ? simulator.arrivals(seed, run, duration) : table.source(duration);
            try (Run played = simulator.start(RunFactory.of(plan), seed, run, source, RunMeter.unwatched())) {
                played.advanceTo(duration);
                return played.reward();
            }
        } catch (PolicyFault fault) {
            throw new AssertionError(Reason.of(fault), fault.getCause());
        }
    }

    ArrivalTable table() {
        return table;
    }
}
