package org.stmatch.simulation.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;

/**
 * One run of a plan on one sample path, from empty queues. Its counts cover the window that was last measured, or else
 * the whole run.
 */
public final class Run {

    private static final int NO_ARRIVAL = -1;

    /** Looking for a waiting neighbour after each unmatched arrival is slow, so only one run in this many does. */
    private static final int INSPECT_EVERY = 8;

    private final Market market;
    private final int offlineTypes;
    private final double[] rewards;
    private final ArrivalSource source;
    private final ArrivalSource.Block block;
    private final WaitingRoom room;
    private final DepartureCalendar calendar;
    private final FaultDescriber faults;
    private final boolean inspecting;
    private final Dispatcher dispatcher;
    private final RunMeter meter;
    private final int[] arrivalsOfKind;
    private final int[] abandonments;
    private final RareArrivalControls rareControls;
    private final double[] rewardFound;

    private @Nullable RunTotals totals;
    private int blockSize;
    private int next;
    private long nodes;
    private int unreportedDecisions;
    private int matching = NO_ARRIVAL;

    private double reward;
    private long trace;

    Run(
            Simulator simulator,
            Plan plan,
            ArrivalSource source,
            RandomGenerator random,
            RunMeter meter,
            long seed,
            long number) {
        this.meter = meter;
        market = simulator.market();
        offlineTypes = market.offlineTypes().size();
        rewards = simulator.rewards();
        this.source = source;
        block = source.block();
        rareControls = simulator.rareControls();
        room = new WaitingRoom(offlineTypes, rareControls.count() > 0);
        calendar = new DepartureCalendar(block.times());
        faults = new FaultDescriber(market, room, seed, number);
        inspecting = number % INSPECT_EVERY == 0;
        arrivalsOfKind = new int[offlineTypes + market.onlineTypes().size()];
        abandonments = new int[offlineTypes];

        rewardFound = new double[rareControls.count()];
        long since = meter.nanoTime();
        dispatcher = start(plan, random, faults);
        meter.add(0, 0, room, since);
    }

    private static Dispatcher start(Plan plan, RandomGenerator random, FaultDescriber faults) {
        Dispatcher started;
        try {
            started = plan.start(random);
        } catch (Throwable thrown) {
            throw faults.fault("start threw " + PolicyFault.describe(thrown), thrown);
        }
        if (started == null) {
            throw faults.fault("start returned null; it must return a Dispatcher", null);
        }
        return started;
    }

    /** Plays the path up to a time, which must not pass the run's duration. */
    public void advanceTo(double time) {
        long since = meter.nanoTime();
        int limit;
        do {
            if (next == blockSize) {
                nextBlock();
            }
            int first = next;
            limit = Math.min(blockSize, first + meter.stride());
            try {
                playUntil(time, limit);
            } catch (PolicyFault fault) {
                throw fault;
            } catch (Throwable thrown) {
                throw matching == NO_ARRIVAL
                        ? faults.fault("arrived or abandoned threw " + PolicyFault.describe(thrown), thrown)
                        : faults.faultOnArrival(matching, "match threw " + PolicyFault.describe(thrown), thrown);
            }
            since = meter.add(next - first, unreportedDecisions, room, since);
            unreportedDecisions = 0;
        } while (next == limit);
    }

    /**
     * Plays up to the end of a window, and keeps the counts of that window alone. They go to the totals too, if given.
     */
    void measure(double from, double to, @Nullable RunTotals details) {
        advanceTo(from);
        totals = details;
        reward = 0;
        Arrays.fill(arrivalsOfKind, 0);
        Arrays.fill(abandonments, 0);
        Arrays.fill(rewardFound, 0);
        room.restartWaitingTimes();
        advanceTo(to);
    }

    private void nextBlock() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the simulation of " + market.name() + " was interrupted");
        }

        blockSize = source.nextBlock();
        next = 0;
        calendar.startBlock(blockSize);
    }

    /** Plays the block up to a time or an index, whichever comes first. */
    private void playUntil(double end, int limit) {
        double[] times = block.times();
        int[] kinds = block.kinds();

        int index = next;
        for (; index < limit && times[index] < end; index++) {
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
                WaitingNode node = new WaitingNode(nodes++, kind, time, block.departures()[index]);
                room.add(node);
                calendar.add(node);
                dispatcher.arrived(node);
            } else {
                offer(kind - offlineTypes, time);
            }
        }
        next = index;
        if (index < limit) {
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
        int control = rewardFound.length == 0 ? -1 : rareControls.of(online);
        if (control >= 0) {
            rewardFound[control] += rareControls.rewardWaiting(control, room);
        }
        unreportedDecisions++;
        matching = online;
        Optional<Node> answer = dispatcher.match(online, room);
        matching = NO_ARRIVAL;
        if (answer == null) {
            throw faults.faultOnArrival(online, "match returned null; return Optional.empty() to decline", null);
        }
        if (answer.isEmpty()) {
            trace *= 31;
            if (inspecting && totals != null) {
                totals.inspect(online, room);
            }
            return;
        }
        Node chosen = answer.get();
        int edge = chosen instanceof WaitingNode node && node.room == room ? market.edgeIndex(node.type, online) : -1;
        if (edge < 0) {
            throw faults.faultOnArrival(online, faults.illegal(chosen), null);
        }
        room.remove((WaitingNode) chosen, time);
        calendar.forget((WaitingNode) chosen);
        reward += rewards[edge];
        trace = 31 * trace + edge + 1;
        if (totals != null) {
            totals.addMatch(edge);
        }
    }

    public int queueLength(int type) {
        return room.size(type);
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

    /** Returns the reward that one rare type's arrivals found waiting, less what they could expect to find. */
    public double luckOf(int control) {
        return rewardFound[control] - rareControls.expected(control, room);
    }

    /** Returns a hash of all decisions since the run began, which tells whether a replay took the same ones. */
    public long trace() {
        return trace;
    }
}
