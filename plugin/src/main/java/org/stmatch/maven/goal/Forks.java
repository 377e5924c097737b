package org.stmatch.maven.goal;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stmatch.maven.fork.Fork;
import org.stmatch.maven.fork.ForkException;
import org.stmatch.maven.fork.ForkOptions;
import org.stmatch.maven.task.DiscoverClasses;
import org.stmatch.maven.task.DiscoveredClasses;

/** Gives each policy and sampler a JVM of its own. The first takes over the one that discovered them. */
public final class Forks implements AutoCloseable {
    private final ForkOptions options;
    private final Consumer<String> log;
    private @Nullable Fork spare;

    public Forks(ForkOptions options, Consumer<String> log) {
        this.options = options;
        this.log = log;
    }

    DiscoveredClasses discover(DiscoverClasses discovery) throws ForkException {
        spare = Fork.start(options, log);
        return spare.prepare(discovery, new Progress(log).of("looking for policies and samplers"));
    }

    /** Returns a JVM that has run none of the project's code. The caller closes it. */
    Fork open(String subject) throws ForkException {
        Fork fork = spare != null ? spare : Fork.start(options, log);
        spare = null;
        fork.serve(subject);
        return fork;
    }

    @Override
    public void close() {
        if (spare != null) {
            spare.close();
        }
    }
}
