package org.stmatch.simulation.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;
import org.stmatch.policy.Queues;

/** A run of a {@link Dispatcher}, which decides on each online arrival. */
final class DispatchRun extends Run {
    private static final int NO_ARRIVAL = -1;

    private final int offlineTypes;
    private final Dispatcher dispatcher;
    private final Queues queues = new View();
    private int matching = NO_ARRIVAL;
    private @Nullable Node arriving;
    private boolean ended;

    DispatchRun(Plan plan, Setting setting) {
        super(setting);
        offlineTypes = market.offlineTypes().size();
        dispatcher = started(() -> plan.start(setting.random()), "Dispatcher");
    }

    @Override
    PolicyFault faultFor(Throwable thrown) {
        return matching == NO_ARRIVAL
                ? faults.fault("arrived or abandoned threw " + PolicyFault.describe(thrown), thrown)
                : faults.faultOnArrival(matching, "match threw " + PolicyFault.describe(thrown), thrown);
    }

    @Override
    void tellEnded() {
        ended = true;
        dispatcher.runEnded();
    }

    @Override
    boolean playUntil(double end, int limit) {
        double[] times = block.times();
        int[] streams = block.streams();
        int index = next;
        for (; index < limit && times[index] < end; index++) {
            double time = times[index];
            room.advanceTo(time);
            WaitingNode leaving = calendar.leavingBefore(index);
            if (leaving != null) {
                calendar.clear(index);
                abandonAll(leaving);
            }
            int stream = streams[index];
            arrivalsOfStream[stream]++;
            if (stream < offlineTypes) {
                dispatcher.arrived(admit(index));
            } else {
                offer(stream - offlineTypes, time);
            }
        }
        next = index;
        if (index < limit) {
            abandonBefore(end);
        }
        return index < limit;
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
        removeAbandoned(node);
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
        Optional<Node> answer = dispatcher.match(online, queues);
        matching = NO_ARRIVAL;
        arriving = null;
        if (answer == null) {
            throw faults.faultOnArrival(online, "match returned null; return Optional.empty() to decline", null);
        }
        if (answer.isEmpty()) {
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
        removeMatched((WaitingNode) chosen, time);
        servedOfStream[offlineTypes + online]++;
        countMatch(edge);
    }

    /** What the dispatcher is given, so that it cannot reach the run itself. */
    private final class View implements Queues {
        @Override
        public int size(int offlineType) {
            return room.size(offlineType);
        }

        @Override
        public Optional<Node> oldest(int offlineType) {
            return room.oldest(offlineType);
        }

        @Override
        public double now() {
            return room.now();
        }

        @Override
        public void record(String measure, double value) {
            if (ended) {
                throw new IllegalStateException(
                        "a Queues was used after its run had ended; use the one that match is given");
            }
            DispatchRun.this.record(measure, value);
        }

        @Override
        public Node arriving() {
            if (matching == NO_ARRIVAL) {
                return Queues.super.arriving();
            }
            if (arriving == null) {
                arriving = new OnlineNode(NodeSeeds.FIRST_ONLINE_ID + decisions() - 1, seeds, matching, room.time());
            }
            return arriving;
        }
    }
}
