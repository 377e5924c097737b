package org.stmatch.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.stmatch.internal.Figures;
import org.stmatch.internal.Require;
import org.stmatch.market.Market;
import org.stmatch.policy.Plan;
import org.stmatch.simulation.internal.ArrivalLaw;
import org.stmatch.simulation.internal.ArrivalSource;
import org.stmatch.simulation.internal.PoissonArrivals;
import org.stmatch.simulation.internal.PolicyFault;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunMeter;
import org.stmatch.simulation.internal.Seeds;
import org.stmatch.simulation.internal.Simulator;

/**
 * Who arrives when, and how long they would wait, from empty queues up to a given time. A path depends on the market's
 * rates, the seed and the run number alone, and is the one that the checks play for that seed and run.
 */
public final class SamplePath {
    private static final double MAX_ARRIVALS = 1e7;

    private final Market market;
    private final long seed;
    private final long run;
    private final double duration;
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

    private SamplePath(Market market, long seed, long run, double duration) {
        this.market = market;
        this.seed = seed;
        this.run = run;
        this.duration = duration;
        int offlineTypes = market.offlineTypes().size();
        ArrivalSource source = new PoissonArrivals(new ArrivalLaw(market), seed, run, duration);
        ArrivalSource.Block block = source.block();
        while (true) {
            int size = source.nextBlock();
            for (int index = 0; index < size; index++) {
                double time = block.times()[index];
                int kind = block.kinds()[index];
                if (time >= duration) {
                    return;
                } else if (kind < offlineTypes) {
                    offline.add(new OfflineArrival(kind, time, block.departures()[index]));
                } else {
                    online.add(new OnlineArrival(kind - offlineTypes, time));
                }
            }
        }
    }

    /** Draws a path. It is held in memory, so one of more than ten million expected arrivals is refused. */
    public static SamplePath of(Market market, long seed, long run, double duration) {
        double arrivals = Require.positive("duration", duration) * ArrivalLaw.totalRate(market);
        if (arrivals > MAX_ARRIVALS) {
            throw new IllegalArgumentException("a path of that duration on " + market.name() + " holds about "
                    + Figures.significant(arrivals, 2) + " arrivals; shorten it to ten million or fewer");
        }
        return new SamplePath(market, seed, run, duration);
    }

    /** Returns the market that the path was drawn for. */
    public Market market() {
        return market;
    }

    /** Returns the offline arrivals in order of time. */
    public List<OfflineArrival> offlineArrivals() {
        return Collections.unmodifiableList(offline);
    }

    /** Returns the online arrivals in order of time. */
    public List<OnlineArrival> onlineArrivals() {
        return Collections.unmodifiableList(online);
    }

    /**
     * Returns the total reward that a plan earns on this path.
     *
     * @throws AssertionError if the plan makes an illegal match, returns null or throws
     */
    public double rewardOf(Plan plan) {
        try {
            Run played = new Simulator(market).start(plan, Seeds.of(seed), run, duration, RunMeter.unwatched());
            played.advanceTo(duration);
            return played.reward();
        } catch (PolicyFault fault) {
            throw new AssertionError(fault.getMessage(), fault.getCause());
        }
    }
}
