package org.stmatch.maven.goal;

import java.io.IOException;
import java.util.Optional;
import org.stmatch.maven.fork.ForkException;
import org.stmatch.maven.task.DiscoveredClasses;

/** A goal that runs users' code. It may start work in the background when it is made, before discovery. */
public interface Goal extends AutoCloseable {
    /** Does the work, logs and writes what it found, and returns why the build must fail, if it must. */
    Optional<String> run(DiscoveredClasses found, Forks forks) throws ForkException, IOException;

    @Override
    default void close() {}
}
