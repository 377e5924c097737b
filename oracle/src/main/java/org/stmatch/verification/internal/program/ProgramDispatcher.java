package org.stmatch.verification.internal.program;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.Node;
import org.stmatch.policy.Queues;
import org.stmatch.simulation.internal.IllegalAction;
import org.stmatch.simulation.internal.WaitingNode;

/** Plays a program of the kind {@code matching}. */
final class ProgramDispatcher implements Dispatcher {
    private final Market market;
    private final ProgramRun run;

    /** A dispatcher hears of those who left between two arrivals in any order, and a program in order of time. */
    private final List<Node> gone = new ArrayList<>();

    /** Values wait here until the first online arrival brings the queues that take them. */
    private final List<Program.Value> values = new ArrayList<>();

    private @Nullable Queues queues;

    ProgramDispatcher(Market market, ProgramRun run) {
        this.market = market;
        this.run = run;
    }

    @Override
    public void abandoned(Node node) {
        gone.add(node);
    }

    @Override
    public void arrived(Node node) {
        tellOfThoseGone();
        applyWithoutMatch(run.joined(node));
    }

    @Override
    public Optional<Node> match(int onlineType, Queues given) {
        queues = given;
        tellOfThoseGone();
        Node arriving = given.arriving();
        int stream = market.offlineTypes().size() + onlineType;
        Program.Actions actions = run.arrived(arriving, stream);
        apply(actions);
        if (actions.matches().isEmpty()) {
            return Optional.empty();
        }
        Program.Match match = actions.matches().get(0);
        if (actions.matches().size() > 1 || (match.one() == arriving.id()) == (match.other() == arriving.id())) {
            throw notTheArrival();
        }
        Node chosen = run.take(match.one() == arriving.id() ? match.other() : match.one());
        if (market.edgeIndex(chosen.type(), onlineType) < 0) {
            throw run.notLinked(chosen.type(), stream);
        }
        return Optional.of(chosen);
    }

    @Override
    public void runEnded() {
        run.session.end();
    }

    private void tellOfThoseGone() {
        gone.sort(Comparator.comparingDouble(WaitingNode::gaveUpAt));
        gone.forEach(node -> applyWithoutMatch(run.abandoned(node)));
        gone.clear();
    }

    private void applyWithoutMatch(Program.Actions actions) {
        if (!actions.matches().isEmpty()) {
            throw notTheArrival();
        }
        apply(actions);
    }

    private void apply(Program.Actions actions) {
        if (actions.wakeAt().orElse(Double.POSITIVE_INFINITY) != Double.POSITIVE_INFINITY) {
            throw run.illegal("asked to be woken, but only a program of the kind pool has a timer");
        }
        values.addAll(actions.values());
        if (queues != null) {
            for (Program.Value value : values) {
                queues.record(value.measure(), value.value());
            }
            values.clear();
        }
    }

    private IllegalAction notTheArrival() {
        return run.illegal("is of the kind matching, so it may only match the online node that has just arrived, with"
                + " one waiting node; if both sides wait, reply to hello with the kind pool");
    }
}
