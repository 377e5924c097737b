package org.stmatch.simulation.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.ProgramException;
import org.stmatch.internal.StackTraces;
import org.stmatch.policy.Queues;

/** A policy broke a rule or threw. The message says where, and what was waiting. */
public final class PolicyFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final long decisions;

    PolicyFault(String message, @Nullable Throwable cause) {
        this(message, cause, 0);
    }

    PolicyFault(String message, @Nullable Throwable cause, long decisions) {
        super(message, cause);
        this.decisions = decisions;
    }

    /** Returns how often the run with the fault had asked the policy to decide. */
    public long decisions() {
        return decisions;
    }

    /** Asks a policy for its plan, and turns whatever goes wrong into a fault. */
    public static <P> P planOf(Supplier<@Nullable P> planning, String wanted) {
        P plan;
        try {
            plan = planning.get();
        } catch (Throwable thrown) {
            throw new PolicyFault("plan threw " + describe(thrown), thrown);
        }
        if (plan == null) {
            throw new PolicyFault("plan returned null; it must return a " + wanted, null);
        }
        return plan;
    }

    /**
     * Returns what was thrown and from where. What is no verdict on a policy is thrown again: a JVM that has run out of
     * memory, or a program that has failed.
     */
    static String describe(Throwable thrown) {
        if (thrown instanceof OutOfMemoryError exhausted) {
            throw exhausted;
        }
        if (thrown instanceof ProgramException failed) {
            throw failed;
        }
        return StackTraces.describe(thrown, PolicyFault::isEngine);
    }

    private static boolean isEngine(StackTraceElement frame) {
        return frame.getClassName().startsWith(PolicyFault.class.getPackageName() + ".")
                || frame.getClassName().equals(Queues.class.getName());
    }
}
