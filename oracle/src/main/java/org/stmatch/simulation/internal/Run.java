package org.stmatch.simulation.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.RandomStream;
import org.stmatch.internal.Reason;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.waits.MeasureTally;
import org.stmatch.simulation.internal.waits.WaitCounter;
import org.stmatch.simulation.internal.waits.WaitWatch;

/**
 * One run of a plan on one sample path, from empty queues. Its counts cover the window that was last measured, or else
 * the whole run. This class holds the path, the queues and the counts; a subclass calls one kind of policy.
 */
public abstract class Run implements AutoCloseable {
    /** Looking for a waiting neighbour of everyone who stays unmatched is slow, so only one run in this many does. */
    private static final int INSPECT_EVERY = 8;

    final Market market;
    final ArrivalSource.Block block;
    final WaitingRoom room;
    final DepartureCalendar calendar;
    final FaultDescriber faults;
    final RunMeter meter;
    final RandomGenerator random;
    final boolean inspecting;
    final int[] arrivalsOfStream;
    final RareArrivalControls rareControls;
    final double[] rewardFound;

    private final double[] rewards;
    private final ArrivalSource source;
    private final int[] abandonments;
    final int[] servedOfStream;
    private final long seed;
    private final long number;
    private final RunFactory factory;
    private final RunMeasures measures;

    @Nullable
    RunTotals totals;

    /** The index in the block of the next arrival. */
    int next;

    int unreportedDecisions;
    int unreportedWakes;
    NodeSeeds seeds;
    private long trace;

    private long reportedDecisions;

    /** The time that the policy took to start, which goes into the first report. */
    private long unreportedNanos;

    /** Present only while a window is measured with a watch on its waits. */
    private @Nullable WaitCounter counting;

    private WaitCounter waits = new WaitCounter(WaitWatch.NONE, null, 0);

    /** Kept, so that a policy which catches it still fails. */
    @Nullable
    PolicyFault fault;

    private int blockSize;
    private long nodes;
    private double reward;
    private double rewardInWarmUp;

    /** The sum of each reward times the time of its match. */
    private double rewardMoment;

    /** All that a run needs beside its policy. The seed and the number are for messages. */
    record Setting(
            Simulator simulator,
            RunFactory factory,
            ArrivalSource source,
            RandomGenerator random,
            RunMeter meter,
            long seed,
            long number) {}

    Run(Setting setting) {
        meter = setting.meter;
        factory = setting.factory;
        measures = new RunMeasures(factory.measureNames(), setting.number);
        random = setting.random;
        market = setting.simulator.scenario().rates();
        rewards = setting.simulator.rewards();
        source = setting.source;
        block = source.block();
        rareControls = setting.simulator.rareControls();
        room = new WaitingRoom(market.offlineTypes().size(), rareControls.count() > 0);
        calendar = new DepartureCalendar(block.times());
        faults = new FaultDescriber(market, room, setting.seed, setting.number, this::decisions);
        seed = setting.seed;
        number = setting.number;
        seeds = new NodeSeeds(
                seed,
                number,
                0,
                0,
                setting.simulator.log().map(LogPaths::attributes).orElse(NodeAttributes.NONE));
        inspecting = number % INSPECT_EVERY == 0;
        arrivalsOfStream =
                new int[market.offlineTypes().size() + market.onlineTypes().size()];
        servedOfStream = new int[arrivalsOfStream.length];
        abandonments = new int[market.offlineTypes().size()];
        rewardFound = new double[rareControls.count()];
    }

    /** Calls a plan's {@code start}, and turns whatever goes wrong into a fault. */
    final <T> T started(Supplier<@Nullable T> start, String wanted) {
        long since = meter.nanoTime();
        T started;
        try {
            started = start.get();
        } catch (Throwable thrown) {
            throw faults.fault("start threw " + PolicyFault.describe(thrown), thrown);
        }
        if (started == null) {
            throw faults.fault("start returned null; it must return a " + wanted, null);
        }
        unreportedNanos = meter.nanoTime() - since;
        return started;
    }

    /**
     * Plays the block up to a time or an index, and returns whether it reached the time. It may also stop after a
     * stride of other calls.
     */
    abstract boolean playUntil(double end, int limit);

    /** Says which call of the policy threw. */
    abstract PolicyFault faultFor(Throwable thrown);

    abstract void tellEnded();

    /** Tells the policy that the run is over, unless it has been told. */
    @Override
    public final void close() {
        try {
            if (factory.forget(this)) {
                tellEnded();
            }
        } catch (Throwable thrown) {
            throw faults.fault("runEnded threw " + PolicyFault.describe(thrown), thrown);
        }
    }

    /** Plays the path up to a time, which must not pass the run's duration. */
    public final void advanceTo(double time) {
        long since = meter.nanoTime() - unreportedNanos;
        unreportedNanos = 0;
        boolean reached;
        do {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the simulation of " + market.name() + " was interrupted");
            }
            if (next == blockSize) {
                blockSize = source.nextBlock();
                next = 0;
                calendar.startBlock(blockSize);
            }
            int first = next;
            try {
                reached = playUntil(time, Math.min(blockSize, first + meter.stride()));
            } catch (PolicyFault known) {
                throw known;
            } catch (IllegalAction action) {
                throw failure(Reason.of(action));
            } catch (Throwable thrown) {
                throw fault != null ? fault : faultFor(thrown);
            }
            if (fault != null) {
                throw fault;
            }
            since = meter.add(next - first, unreportedWakes, unreportedDecisions, room, since);
            reportedDecisions += unreportedDecisions;
            unreportedDecisions = 0;
            unreportedWakes = 0;
        } while (!reached);
    }

    /**
     * Plays to the end of a window, and keeps that window's counts alone. Given totals get them too.
     *
     * @param ramp the time over which the weight of rewards rises at the window's start and falls at its end, or 0
     * @param details made for the same watch, or for one that begins with its groups
     */
    public final void measure(double from, double to, double ramp, WaitWatch watch, @Nullable RunTotals details) {
        advanceTo(from);
        totals = details;
        rewardInWarmUp = reward;
        reward = 0;
        Arrays.fill(arrivalsOfStream, 0);
        Arrays.fill(servedOfStream, 0);
        Arrays.fill(abandonments, 0);
        Arrays.fill(rewardFound, 0);
        room.restartWaitingTimes();
        waits = new WaitCounter(watch, details == null ? null : details.service().histograms, number);
        counting = watch.isEmpty() ? null : waits;
        measures.startWindow(watch, details);
        countThoseWaiting(-1);
        if (ramp == 0) {
            advanceTo(to);
        } else {
            double opening = meanRewardBetween(from, from + ramp);
            double closing = meanRewardBetween(to - ramp, to);
            // Scaled to the whole window.  Round-off must not make it negative.
            reward = Math.max(0, closing - opening) * ((to - from) / (to - from - ramp));
        }
        countThoseWaiting(1);
        counting = null;
        measures.endWindow();
    }

    private void countThoseWaiting(int weight) {
        if (counting != null) {
            room.countAges(counting, weight);
        }
    }

    /** Plays a span of time, and returns the mean over that span of the reward so far. */
    private double meanRewardBetween(double from, double to) {
        advanceTo(from);
        double before = reward;
        rewardMoment = 0;
        advanceTo(to);
        return before + (to * (reward - before) - rewardMoment) / (to - from);
    }

    /** Gives the nodes from here on the seeds of another path, as a new run on that path would. */
    final void startPath(long pathNumber) {
        seeds = new NodeSeeds(seed, pathNumber, nodes, decisions(), seeds.attributes());
    }

    final long decisions() {
        return reportedDecisions + unreportedDecisions;
    }

    /** Lets the offline arrival at an index of the block join its queue. */
    final WaitingNode admit(int index) {
        WaitingNode node = new WaitingNode(
                nodes++, seeds, block.streams()[index], block.times()[index], block.departures()[index]);
        room.add(node);
        calendar.add(node);
        return node;
    }

    final void removeAbandoned(WaitingNode node) {
        remove(node, node.departureTime);
        abandonments[node.type]++;
    }

    final void removeMatched(WaitingNode node, double time) {
        remove(node, time);
        servedOfStream[node.type]++;
        calendar.forget(node);
        node.matched = true;
    }

    private void remove(WaitingNode node, double time) {
        room.remove(node, time);
        if (counting != null) {
            counting.add(node.type, time - node.arrivalTime, 1);
        }
    }

    final void countMatch(int edge) {
        reward += rewards[edge];
        rewardMoment += rewards[edge] * room.time();
        addToTrace(edge);
        if (totals != null) {
            totals.addMatch(edge);
        }
    }

    final void record(String measure, double value) {
        Optional<String> refusal = measures.add(measure, value);
        if (refusal.isPresent()) {
            throw failure(refusal.get());
        }
        addToTrace(RandomStream.mix(Double.doubleToRawLongBits(value) + measure.hashCode()));
    }

    /** Returns the fault for a rule that the policy has broken during a call. */
    final PolicyFault failure(String what) {
        fault = fault != null ? fault : faults.fault(what, null);
        return fault;
    }

    /** A sum, so that the order of the decisions within one instant does not count. */
    private void addToTrace(long decision) {
        trace += RandomStream.mix(Double.doubleToRawLongBits(room.time()) + decision);
    }

    /** Returns the period of the policy's timer so far, or 0 if it has set none. */
    public double tick() {
        return 0;
    }

    /** Returns whether partners are waiting for a wake-up that the policy has long failed to ask for. */
    public boolean timerHasStopped() {
        return false;
    }

    public int queueLength(int type) {
        return room.size(type);
    }

    public double reward() {
        return reward;
    }

    public double rewardInWarmUp() {
        return rewardInWarmUp;
    }

    public int arrivals(int stream) {
        return arrivalsOfStream[stream];
    }

    /** Returns how many of a stream's nodes were matched. */
    public int served(int stream) {
        return servedOfStream[stream];
    }

    /** Returns how many nodes of a group of the {@link WaitWatch} passed its limit. */
    public long late(int group) {
        return waits.late(group);
    }

    /** Returns the measures that have a value in the window, by name. */
    public Map<String, MeasureTally> measures() {
        return measures.ofLastWindow();
    }

    public int onlineArrivals(int type) {
        return arrivalsOfStream[abandonments.length + type];
    }

    public int abandonments(int type) {
        return abandonments[type];
    }

    public double waitingTime(int type) {
        return room.waitingTime(type);
    }

    /** Returns the reward that one rare type's arrivals found waiting, less what they could expect to find. */
    public double controlValue(int control) {
        return rewardFound[control] - rareControls.expected(control, room);
    }

    /** Returns a hash of all decisions since the run began, which tells whether a replay took the same ones. */
    public long trace() {
        return trace;
    }
}
