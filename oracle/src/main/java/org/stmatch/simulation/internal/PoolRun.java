package org.stmatch.simulation.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Figures;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Pool;
import org.stmatch.policy.PoolPlan;

/** A run of a {@link Matchmaker}. Departures and wake-ups between two arrivals are played in order of time. */
final class PoolRun extends Run {
    /** The clock must move during this many wake-ups in a row that make no match. */
    private static final int MOST_IDLE_WAKES = 1000;

    /** In mean gaps between arrivals. At this pace, the next arrival would be ten million wake-ups away. */
    private static final double LEAST_PROGRESS = 1e-4;

    /** A timer has not stopped before this many nodes have arrived without a match or a wake-up. */
    private static final int ARRIVALS_WITHOUT_ACTION = 32;

    private final Matchmaker matchmaker;
    private final Pool pool = new View();
    private final double leastProgress;

    /** The call of the matchmaker that is under way. */
    private @Nullable String call;

    private double wakeTime = Double.POSITIVE_INFINITY;
    private double lastWake = Double.NEGATIVE_INFINITY;
    private double shortestGap = Double.POSITIVE_INFINITY;
    private double longestRequest;
    private long arrivalsSinceAction;
    private int idleWakes;
    private double idleSince;

    PoolRun(PoolPlan plan, Setting setting) {
        super(setting);
        leastProgress = LEAST_PROGRESS / setting.simulator().law().totalRate();
        matchmaker = started(() -> plan.start(setting.random()), "Matchmaker");
    }

    /** A timer that each arrival sets to the next point of a grid shows its period only between wake-ups. */
    @Override
    public double tick() {
        return shortestGap >= longestRequest && shortestGap <= 2 * longestRequest ? shortestGap : longestRequest;
    }

    @Override
    public boolean timerHasStopped() {
        return wakeTime >= Double.MAX_VALUE
                && arrivalsSinceAction >= ARRIVALS_WITHOUT_ACTION
                && market.edges().stream()
                        .anyMatch(edge -> edge.reward() > 0
                                && room.size(edge.offline()) > 0
                                && room.size(edge.online()) > (edge.offline() == edge.online() ? 1 : 0));
    }

    @Override
    PolicyFault faultFor(Throwable thrown) {
        return faults.fault(call + " threw " + PolicyFault.describe(thrown), thrown);
    }

    @Override
    void tellEnded() {
        call = null;
        matchmaker.runEnded();
    }

    @Override
    boolean playUntil(double end, int limit) {
        int mostCalls = meter.stride();
        while (next < limit && unreportedDecisions < mostCalls) {
            double arrival = block.times()[next];
            WaitingNode leaving = calendar.firstLeavingBefore(next);
            double time = Math.min(wakeTime, leaving == null ? arrival : leaving.departureTime);
            room.advanceTo(Math.min(time, end));
            if (time >= end) {
                return true;
            }
            // At one instant, arrivals come first, then a wake-up, then departures.
            if (time == arrival) {
                arrive();
            } else if (time == wakeTime) {
                wake();
            } else {
                abandon(Objects.requireNonNull(leaving));
            }
            call = null;
            if (fault != null) {
                throw fault;
            }
        }
        return false;
    }

    private void arrive() {
        calendar.clear(next);
        WaitingNode node = admit(next++);
        arrivalsOfStream[node.type]++;
        unreportedDecisions++;
        arrivalsSinceAction++;
        idleWakes = 0;
        call = "arrived";
        matchmaker.arrived(node, pool);
    }

    private void abandon(WaitingNode node) {
        removeAbandoned(node);
        if (inspecting && totals != null) {
            totals.inspect(node.type, room);
        }
        call = "abandoned";
        matchmaker.abandoned(node, pool);
    }

    private void wake() {
        double now = room.time();
        if (idleWakes++ == 0) {
            idleSince = now;
        } else if (idleWakes > MOST_IDLE_WAKES) {
            if (now - idleSince < leastProgress) {
                throw faults.fault(
                        "wake-ups never let time pass: " + Figures.count(MOST_IDLE_WAKES)
                                + " in a row made no match and moved the clock by "
                                + Figures.significant(now - idleSince, 3)
                                + "; ask for a later time, such as now() plus a tick in the market's unit",
                        null);
            }
            idleWakes = 0;
        }
        shortestGap = Math.min(shortestGap, now - lastWake);
        lastWake = now;
        arrivalsSinceAction = 0;
        wakeTime = Double.POSITIVE_INFINITY;
        unreportedWakes++;
        unreportedDecisions++;
        call = "wake";
        matchmaker.wake(pool);
    }

    /** What the matchmaker is given, so that it cannot reach the run itself. */
    private final class View implements Pool {
        @Override
        public double now() {
            return room.time();
        }

        @Override
        public int size(int type) {
            return room.size(type);
        }

        @Override
        public List<Node> waiting(int type) {
            return room.all(type);
        }

        @Override
        public Optional<Node> oldest(int type) {
            return room.oldest(type);
        }

        @Override
        public void match(Node first, Node second) {
            requireCall();
            WaitingNode one = requireWaiting(first);
            WaitingNode other = requireWaiting(second);
            boolean inOrder = one.id() < other.id();
            int edge = market.edgeIndex(inOrder ? one.type : other.type, inOrder ? other.type : one.type);
            if (one.equals(other)) {
                throw failure("match was given the same node twice, of type " + faults.typeOf(one)
                        + "; a type that matches itself needs two nodes");
            }
            if (edge < 0) {
                throw failure("match was given nodes of the types " + faults.typeOf(one) + " and "
                        + faults.typeOf(other) + ", which are not linked; choose among market.linksOf(type)");
            }
            removeMatched(one, room.time());
            removeMatched(other, room.time());
            countMatch(edge);
            arrivalsSinceAction = 0;
            if (inspecting && totals != null) {
                totals.inspectMatch(one.type, market.edges().get(edge).reward(), room);
                totals.inspectMatch(other.type, market.edges().get(edge).reward(), room);
            }
            idleWakes = 0;
        }

        @Override
        public void wakeAt(double time) {
            requireCall();
            if (!(time >= room.time())) {
                throw failure("wakeAt was given " + Figures.significant(time, 17) + ", which is "
                        + (Double.isNaN(time) ? "no time" : "in the past")
                        + "; it takes a time on the clock of now(), which is " + Figures.significant(room.time(), 17)
                        + ", and not a delay");
            }
            wakeTime = time;
            if (time < Double.MAX_VALUE) {
                longestRequest = Math.max(longestRequest, time - room.time());
            }
        }

        @Override
        public void record(String measure, double value) {
            requireCall();
            PoolRun.this.record(measure, value);
        }

        private void requireCall() {
            if (call == null) {
                throw failure(
                        "a Pool was used outside a call of its own Matchmaker; use the one that each call is given");
            }
        }

        private WaitingNode requireWaiting(@Nullable Node node) {
            if (node instanceof WaitingNode waiting && waiting.room == room) {
                return waiting;
            }
            throw failure(faults.notInPool(node));
        }

        private PolicyFault failure(String what) {
            return PoolRun.this.failure(call == null ? what : "in " + call + ", " + what);
        }
    }
}
