package org.stmatch.internal;

import java.util.Arrays;
import java.util.List;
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

    /** Returns where something was thrown, in words that are equal for one place. */
    public static String place(Throwable thrown, Predicate<StackTraceElement> isCaller) {
        return frames(thrown, isCaller, 1).stream().map(StackTraces::describe).collect(Collectors.joining(" "));
    }

    private static String describeOne(Throwable thrown, Predicate<StackTraceElement> isCaller, int count) {
        return headline(thrown)
                + frames(thrown, isCaller, count).stream()
                        .map(frame -> "\n  at " + describe(frame))
                        .collect(Collectors.joining());
    }

    /**
     * Returns the first few frames of the code that we called. If they all lie in a library, the user's own frame is
     * added: the innermost in the package that we called.
     */
    private static List<StackTraceElement> frames(Throwable thrown, Predicate<StackTraceElement> isCaller, int count) {
        List<StackTraceElement> all = Arrays.asList(thrown.getStackTrace());
        // Our generator refuses a bad bound from within Commons RNG, and those frames are not the user's.
        int generator =
                all.stream().map(StackTraceElement::getClassName).toList().lastIndexOf(RandomStream.class.getName());
        List<StackTraceElement> called = all.stream()
                .skip(generator + 1L)
                .filter(frame -> !frame.getClassName().matches("(java|jdk)\\..*"))
                .dropWhile(isCaller)
                .takeWhile(isCaller.negate())
                .toList();
        Stream<StackTraceElement> own = called.stream()
                .filter(frame -> packageOf(frame).equals(packageOf(called.get(called.size() - 1))))
                .limit(1)
                .filter(frame -> called.indexOf(frame) >= count);
        return Stream.concat(called.stream().limit(count), own).toList();
    }

    private static String packageOf(StackTraceElement frame) {
        return frame.getClassName().substring(0, frame.getClassName().lastIndexOf('.') + 1);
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
