package org.stmatch.simulation.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;

/** A policy broke a rule or threw. The message says where, and what was waiting. */
public final class PolicyFault extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int FRAMES_SHOWN = 4;
    private static final int CAUSES_SHOWN = 3;
    private static final int LONGEST_TEXT = 2000;

    PolicyFault(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Asks a policy for its plan, and turns whatever goes wrong into a fault. */
    public static Plan planOf(MatchingPolicy policy, Market market) {
        Plan plan;
        try {
            plan = policy.plan(market);
        } catch (Throwable thrown) {
            throw new PolicyFault("plan threw " + describe(thrown), thrown);
        }
        if (plan == null) {
            throw new PolicyFault("plan returned null; it must return a Plan", null);
        }
        return plan;
    }

    /** Returns what was thrown and from where. A JVM that has run out of memory is no verdict on a policy: rethrown. */
    static String describe(Throwable thrown) {
        if (thrown instanceof OutOfMemoryError exhausted) {
            throw exhausted;
        }
        StringBuilder text = new StringBuilder(headline(thrown));
        Arrays.stream(thrown.getStackTrace())
                .dropWhile(PolicyFault::isEngine)
                .takeWhile(frame -> !isEngine(frame))
                .filter(frame -> !frame.getClassName().startsWith("java.")
                        && !frame.getClassName().startsWith("jdk."))
                .limit(FRAMES_SHOWN)
                .forEach(frame -> text.append("\n  at ")
                        .append(frame.getClassName())
                        .append('.')
                        .append(frame.getMethodName())
                        .append('(')
                        .append(frame.getFileName())
                        .append(':')
                        .append(frame.getLineNumber())
                        .append(')'));
        Stream.iterate(thrown.getCause(), Objects::nonNull, Throwable::getCause)
                .limit(CAUSES_SHOWN)
                .forEach(cause -> text.append("\n  caused by ").append(headline(cause)));
        return text.toString();
    }

    private static boolean isEngine(StackTraceElement frame) {
        return frame.getClassName().startsWith(PolicyFault.class.getPackageName() + ".");
    }

    private static String headline(Throwable thrown) {
        String text;
        try {
            text = String.valueOf(thrown);
        } catch (RuntimeException unprintable) {
            text = thrown.getClass().getName();
        }
        return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
    }
}
