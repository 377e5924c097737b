package org.stmatch.simulation.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.RandomStream;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;

/** One run of a plan on one sample path, from empty queues. Its counts cover the time since they last restarted. */
public final class Run {
    private static final long POLICY_KEY = 1;
    private static final int NO_ARRIVAL = -1;

    /** Looking for a waiting neighbour after each unmatched arrival is slow, so only one run in this many does. */
    private static final int INSPECT_EVERY = 8;

    private final Market market;
    private final int offlineTypes;
    private final double[] rewards;
    private final ArrivalStream stream;
    private final WaitingRoom room;
    private final DepartureCalendar calendar;
    private final FaultScene scene;
    private final boolean inspecting;
    private final Dispatcher dispatcher;
    private final int[] arrivalsOfKind;
    private final int[] abandonments;
    private final Lookouts lookouts;
    private final double[] sighted;

    private @Nullable Tally tally;
    private int blockSize;
    private int next;
    private int matching = NO_ARRIVAL;
    private long arrivalsOfEarlierBlocks;
    private double reward;
    private long trace;

    Run(Simulator simulator, Plan plan, Streams streams, long number, double duration) {
        market = simulator.market();
        offlineTypes = market.offlineTypes().size();
        rewards = simulator.rewards();
        stream = new ArrivalStream(simulator.law(), streams.pathSeed(), number, duration);
        lookouts = simulator.lookouts();
        room = new WaitingRoom(offlineTypes, lookouts.count() > 0);
        calendar = new DepartureCalendar(stream.times);
        scene = new FaultScene(market, room, streams.pathSeed(), number);
        inspecting = number % INSPECT_EVERY == 0;
        arrivalsOfKind = new int[offlineTypes + market.onlineTypes().size()];
        abandonments = new int[offlineTypes];

        sighted = new double[lookouts.count()];
        dispatcher = start(plan, RandomStream.of(streams.policySeed(), POLICY_KEY, number), scene);
    }

    private static Dispatcher start(Plan plan, RandomStream random, FaultScene scene) {
        Dispatcher started;
        try {
            started = plan.start(random);
        } catch (Throwable thrown) {
            throw scene.fault("start threw " + PolicyFault.describe(thrown), thrown);
        }
        if (started == null) {
            throw scene.fault("start returned null; it must return a Dispatcher", null);
        }
        return started;
    }

    /** Plays the path up to a time, which must not pass the run's duration. */
    public void advanceTo(double time) {
        do {
            if (next == blockSize) {
                nextBlock();
            }
            try {
                playBlockUntil(time);
            } catch (PolicyFault fault) {
                throw fault;
            } catch (Throwable thrown) {
                throw matching == NO_ARRIVAL
                        ? scene.fault("arrived or abandoned threw " + PolicyFault.describe(thrown), thrown)
                        : scene.faultOnArrival(matching, "match threw " + PolicyFault.describe(thrown), thrown);
            }
        } while (next == blockSize);
        room.advanceTo(time);
    }

    /** Forgets the counts so far, and from now on adds to a tally too, if one is given. */
    public void restartCounts(@Nullable Tally details) {
        tally = details;
        reward = 0;
        Arrays.fill(arrivalsOfKind, 0);
        Arrays.fill(abandonments, 0);
        Arrays.fill(sighted, 0);
        room.restartWaitingTimes();
    }

    private void nextBlock() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the simulation of " + market.name() + " was interrupted");
        }
        arrivalsOfEarlierBlocks += blockSize;
        blockSize = stream.nextBlock();
        next = 0;
        calendar.startBlock(blockSize);
    }

    private void playBlockUntil(double end) {
        double[] times = stream.times;
        int[] kinds = stream.kinds;
        int size = blockSize;
        int index = next;
        for (; index < size && times[index] < end; index++) {
            double time = times[index];
            room.advanceTo(time);
            WaitingNode leaving = calendar.leavingBefore(index);
            if (leaving != null) {
                calendar.clear(index);
                abandonAll(leaving);
            }
            int kind = kinds[index];
            arrivalsOfKind[kind]++;
            if (kind < offlineTypes) {
                WaitingNode node = new WaitingNode(kind, time, stream.departures[index]);
                room.add(node);
                calendar.add(node);
                dispatcher.arrived(node);
            } else {
                offer(kind - offlineTypes, time);
            }
        }
        next = index;
        if (index < blockSize) {
            abandonBefore(end);
        }
    }

    private void abandonAll(WaitingNode first) {
        for (WaitingNode node = first; node != null; node = node.nextLeaving) {
            if (node.room != null) {
                abandon(node);
            }
        }
    }

    /** Settles the departures between the last arrival and the end, so that the counts stop exactly there. */
    private void abandonBefore(double end) {
        room.advanceTo(end);
        for (WaitingNode node = calendar.leavingBefore(next); node != null; node = node.nextLeaving) {
            if (node.room != null && node.departureTime < end) {
                abandon(node);
            }
        }
    }

    private void abandon(WaitingNode node) {
        room.remove(node, node.departureTime);
        abandonments[node.type]++;
        dispatcher.abandoned(node);
    }

    @SuppressWarnings("NullOptional") // A user's policy can return null, whatever the annotations say.
    private void offer(int online, double time) {
        int lookout = sighted.length == 0 ? -1 : lookouts.of(online);
        if (lookout >= 0) {
            sighted[lookout] += lookouts.inSight(lookout, room);
        }
        matching = online;
        Optional<Node> answer = dispatcher.match(online, room);
        matching = NO_ARRIVAL;
        if (answer == null) {
            throw scene.faultOnArrival(online, "match returned null; return Optional.empty() to decline", null);
        }
        if (answer.isEmpty()) {
            trace *= 31;
            if (inspecting && tally != null) {
                tally.inspect(online, room);
            }
            return;
        }
        Node chosen = answer.get();
        int edge = chosen instanceof WaitingNode node && node.room == room ? market.edgeIndex(node.type, online) : -1;
        if (edge < 0) {
            throw scene.faultOnArrival(online, scene.illegal(chosen), null);
        }
        room.remove((WaitingNode) chosen, time);
        calendar.forget((WaitingNode) chosen);
        reward += rewards[edge];
        trace = 31 * trace + edge + 1;
        if (tally != null) {
            tally.addMatch(edge);
        }
    }

    public double reward() {
        return reward;
    }

    public int offlineArrivals(int type) {
        return arrivalsOfKind[type];
    }

    public int onlineArrivals(int type) {
        return arrivalsOfKind[offlineTypes + type];
    }

    public int abandonments(int type) {
        return abandonments[type];
    }

    public double waitingTime(int type) {
        return room.waitingTime(type);
    }

    /** Returns the reward that a lookout's arrivals had in sight, less what they could expect. */
    public double luckOf(int lookout) {
        return sighted[lookout] - lookouts.expected(lookout, room);
    }

    /** Returns the arrivals since the run began. */
    public long arrivalsPlayed() {
        return arrivalsOfEarlierBlocks + next;
    }

    /** Returns a hash of all decisions since the run began, which tells whether a replay took the same ones. */
    public long trace() {
        return trace;
    }
}
