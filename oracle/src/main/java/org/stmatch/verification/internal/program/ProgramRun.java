package org.stmatch.verification.internal.program;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.stmatch.policy.Node;
import org.stmatch.simulation.internal.IllegalAction;
import org.stmatch.simulation.internal.NodeAttributes;
import org.stmatch.simulation.internal.WaitingNode;
import org.stmatch.simulation.internal.scenario.StreamName;

/** What both kinds of program need in a run: the session, and the waiting nodes by their ids. */
final class ProgramRun {
    final Program.Session session;

    private final List<StreamName> names;
    private final Map<Long, Node> waiting = new HashMap<>();

    ProgramRun(Program program, RandomGenerator random, List<StreamName> names) {
        this.names = names;
        session = program.start(random.nextLong() >>> 11);
    }

    /** Tells of a node that waits. */
    Program.Actions joined(Node node) {
        waiting.put(node.id(), node);
        return arrived(node, node.type());
    }

    Program.Actions arrived(Node node, int stream) {
        StreamName name = names.get(stream);
        return session.arrived(new Program.Arrival(
                node.arrivalTime(),
                node.id(),
                name.type(),
                name.side().isEmpty() ? "pool" : name.side(),
                node.seed(),
                NodeAttributes.allOf(node)));
    }

    Program.Actions abandoned(Node node) {
        waiting.remove(node.id());
        return session.abandoned(WaitingNode.gaveUpAt(node), node.id());
    }

    /** Returns a node that the program has matched. */
    Node take(long id) {
        Node node = waiting.remove(id);
        if (node == null) {
            throw illegal("matched node " + id + ", which is not waiting; forget a node when you match it, when it"
                    + " abandons, and at start");
        }
        return node;
    }

    IllegalAction notLinked(int oneStream, int otherStream) {
        return illegal("matched nodes of the types \"" + names.get(oneStream).label() + "\" and \""
                + names.get(otherStream).label() + "\", which are not linked; choose among the market's edges");
    }

    IllegalAction illegal(String what) {
        return new IllegalAction("the program " + what + "\n" + session.reject());
    }
}
