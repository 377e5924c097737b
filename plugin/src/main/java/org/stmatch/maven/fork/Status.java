package org.stmatch.maven.fork;

import java.util.Arrays;
import java.util.Comparator;
import org.stmatch.internal.StackTraces;

/**
 * What the forked JVM is doing.
 *
 * @param task counts the tasks that it has started
 * @param step counts that task's reports of progress
 * @param progress the latest of them
 * @param place the line of the project's code that is running, or an empty string
 */
record Status(int task, long step, String progress, String place) {
    static final Status NONE = new Status(0, 0, "", "");

    /** Finds the project's innermost frame on the thread most likely at fault. */
    static String currentPlace() {
        return Thread.getAllStackTraces().values().stream()
                .sorted(Comparator.comparingInt(Status::suspicion).reversed())
                .flatMap(Arrays::stream)
                .filter(Status::isInProject)
                .findFirst()
                .map(StackTraces::describe)
                .orElse("");
    }

    static boolean isInProject(StackTraceElement frame) {
        return ProjectClassLoader.NAME.equals(frame.getClassLoaderName());
    }

    /** A thread that is exiting comes first, then one of ours, and last those that the policy started. */
    private static int suspicion(StackTraceElement[] stack) {
        if (Arrays.stream(stack).anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"))) {
            return 2;
        }
        return Arrays.stream(stack).anyMatch(frame -> frame.getClassName().startsWith("org.stmatch.")) ? 1 : 0;
    }
}
