package org.stmatch.verification.internal.program;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.stmatch.internal.ProgramException;

/** A matcher outside the JVM, on one market. Any method throws {@link ProgramException} if that matcher fails. */
public interface Program {
    /** Starts a run. Called from any thread. */
    Session start(long seed);

    /** Tells that all runs have ended. */
    void close();

    /** One run. Events come in order of time. */
    interface Session {
        Actions arrived(Arrival arrival);

        Actions abandoned(double time, long node);

        Actions wake(double time);

        /** Gives up a run whose last actions were illegal, and returns lines that show the event and the reply. */
        String reject();

        void end();
    }

    /** A node as a program is told of it. */
    record Arrival(double time, long node, String type, String side, long seed, Map<String, String> attributes) {}

    /** What a program does in reply to an event. */
    record Actions(List<Match> matches, OptionalDouble wakeAt, List<Value> values) {
        public static final Actions NONE = new Actions(List.of(), OptionalDouble.empty(), List.of());
    }

    /** The ids of two nodes, in either order. */
    record Match(long one, long other) {}

    /** One value of a measure. */
    record Value(String measure, double value) {}
}
