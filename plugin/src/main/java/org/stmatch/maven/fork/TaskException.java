package org.stmatch.maven.fork;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ends a task with a message that is fit to show as it stands. */
public final class TaskException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int MAX_CAUSES = 4;
    private static final int MAX_LENGTH = 1000;

    public TaskException(String message) {
        super(message);
    }

    /** Describes what was thrown and its causes, each with the line of the project's code that it came from. */
    public static String describe(Throwable thrown) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .map(TaskException::describeOne)
                .collect(Collectors.joining("\ncaused by "));
    }

    private static String describeOne(Throwable thrown) {
        String text = String.valueOf(thrown);
        String place = Arrays.stream(thrown.getStackTrace())
                .filter(Status::isInProject)
                .findFirst()
                .map(frame -> "\nat " + Status.describe(frame))
                .orElse("");
        return (text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "..." : text) + place;
    }
}
