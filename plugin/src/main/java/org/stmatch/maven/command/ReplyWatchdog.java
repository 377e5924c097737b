package org.stmatch.maven.command;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.stmatch.maven.fork.Worker;

/** Stops a process that takes too long over a reply, which also frees the thread that is waiting for it. */
final class ReplyWatchdog implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofMillis(100);

    private final Duration timeout;
    private final Consumer<String> progress;
    private final Set<ProgramProcess> processes = ConcurrentHashMap.newKeySet();
    private final Thread thread;

    ReplyWatchdog(Duration timeout, Consumer<String> progress) {
        this.timeout = timeout;
        this.progress = progress;
        thread = Worker.startDaemon("stmatch-watchdog", this::keepLooking);
    }

    ProgramProcess watch(ProgramProcess process) {
        processes.add(process);
        return process;
    }

    private void keepLooking() {
        while (!Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(INTERVAL.toNanos());
            processes.forEach(this::look);
        }
    }

    private void look(ProgramProcess process) {
        Duration waiting = process.waiting();
        if (waiting.compareTo(timeout) > 0) {
            processes.remove(process);
            process.timeOut(timeout);
        } else if (waiting.compareTo(INTERVAL) > 0) {
            // Without this, Maven would stop the whole JVM first, and could not say which event was at fault.
            progress.accept("waiting for the program, which must flush each reply");
            process.killRestIfDead();
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
