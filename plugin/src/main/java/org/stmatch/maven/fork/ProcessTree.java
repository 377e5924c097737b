package org.stmatch.maven.fork;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A process with all that it starts. One whose parent has died is no one's descendant, so each also inherits a mark in
 * its environment, by which it is found on Linux.
 */
public final class ProcessTree {
    private static final String VARIABLE = "STMATCH_PROCESS";
    private static final int EXIT_SECONDS = 5;

    /** A mark begins with that of the tree which this JVM is part of. */
    private static final String OWN_MARK = Objects.requireNonNullElse(System.getenv(VARIABLE), "");

    private static boolean exiting;

    private final Process process;
    private final String mark;

    private ProcessTree(Process process, String mark) {
        this.process = process;
        this.mark = mark;
    }

    public static synchronized ProcessTree start(ProcessBuilder builder) throws IOException {
        if (exiting) {
            throw new IOException("the build has ended");
        }
        String mark = OWN_MARK + "/" + UUID.randomUUID();
        builder.environment().put(VARIABLE, mark);
        return new ProcessTree(builder.start(), mark);
    }

    public Process process() {
        return process;
    }

    /** Kills the tree and waits for its root. What the root has written can still be read. */
    public void kill() {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        process.onExit()
                .completeOnTimeout(process, EXIT_SECONDS, TimeUnit.SECONDS)
                .join();
        marked(mark).forEach(ProcessHandle::destroyForcibly);
    }

    /** Kills all that this JVM has started, and lets it start no more. */
    static synchronized void killAllStarted() {
        exiting = true;
        ProcessHandle self = ProcessHandle.current();
        self.descendants().toList().forEach(ProcessHandle::destroyForcibly);
        // A script that stands for java has this JVM's mark too.
        Set<ProcessHandle> spared = Stream.iterate(
                        Optional.of(self), Optional::isPresent, child -> child.flatMap(ProcessHandle::parent))
                .flatMap(Optional::stream)
                .collect(Collectors.toSet());
        marked(OWN_MARK).filter(other -> !spared.contains(other)).forEach(ProcessHandle::destroyForcibly);
    }

    private static Stream<ProcessHandle> marked(String mark) {
        return mark.isEmpty() ? Stream.empty() : ProcessHandle.allProcesses().filter(other -> hasMark(other, mark));
    }

    private static boolean hasMark(ProcessHandle other, String mark) {
        try {
            byte[] environment = Files.readAllBytes(Path.of("/proc", Long.toString(other.pid()), "environ"));
            return ("\0" + new String(environment, StandardCharsets.ISO_8859_1)).contains("\0" + VARIABLE + "=" + mark);
        } catch (IOException goneOrNotOursOrNotLinux) {
            return false;
        }
    }
}
