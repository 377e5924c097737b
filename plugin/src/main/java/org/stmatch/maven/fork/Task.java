package org.stmatch.maven.fork;

import java.util.function.Consumer;

/**
 * Work that is sent to the forked JVM. An implementation and its result are records of plain data.
 *
 * @param <R> what the work yields
 */
public interface Task<R> {
    /**
     * Does the work, in the forked JVM, where the system class loader holds the project's classes. Each report of
     * progress starts the time limit again, so a task that reports must keep to its own time.
     */
    R run(Consumer<String> progress);
}
