package org.stmatch.maven.fork;

import org.stmatch.internal.StackTraces;

/** Ends a task with a message that is fit to show as it stands. */
public final class TaskException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public TaskException(String message) {
        super(message);
    }

    /** Describes what was thrown and its causes, with the lines of the project's code that they came from. */
    public static String describe(Throwable thrown) {
        return StackTraces.describe(thrown, frame -> !Status.isInProject(frame));
    }
}
