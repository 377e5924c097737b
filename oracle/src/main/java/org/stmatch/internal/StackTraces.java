package org.stmatch.internal;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes what users' code threw, in a few lines. */
public final class StackTraces {
    private static final int FRAMES_SHOWN = 4;
    private static final int CAUSES_SHOWN = 3;
    private static final int LONGEST_TEXT = 2000;

    private StackTraces() {}

    /**
     * Returns what was thrown and where, and the same for its causes.
     *
     * @param isCaller tells the frames of our code that called the user's; the trace ends there
     */
    public static String describe(Throwable thrown, Predicate<StackTraceElement> isCaller) {
        return describeOne(thrown, isCaller, FRAMES_SHOWN)
                + Stream.iterate(thrown.getCause(), Objects::nonNull, Throwable::getCause)
                        .limit(CAUSES_SHOWN)
                        .map(cause -> "\n  caused by " + describeOne(cause, isCaller, 1))
                        .collect(Collectors.joining());
    }

    /** Returns a frame without its class loader and module, which differ between the library and the plugin. */
    public static String describe(StackTraceElement frame) {
        return frame.getClassName() + "." + frame.getMethodName() + "(" + frame.getFileName() + ":"
                + frame.getLineNumber() + ")";
    }

    private static String describeOne(Throwable thrown, Predicate<StackTraceElement> isCaller, int frames) {
        return headline(thrown)
                + Arrays.stream(thrown.getStackTrace())
                        .filter(frame -> !frame.getClassName().matches("(java|jdk)\\..*"))
                        .dropWhile(isCaller)
                        .takeWhile(isCaller.negate())
                        .limit(frames)
                        .map(frame -> "\n  at " + describe(frame))
                        .collect(Collectors.joining());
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
