package org.stmatch.maven.goal;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.stmatch.maven.report.text.ConsoleReport;

/** Lets a line through every ten seconds, however often progress is reported. */
public final class Progress {
    private static final long INTERVAL_NANOS = Duration.ofSeconds(10).toNanos();

    private final Consumer<String> log;
    private final LongSupplier nanoTime;
    private long lastLine;

    public Progress(Consumer<String> log) {
        this(log, System::nanoTime);
    }

    Progress(Consumer<String> log, LongSupplier nanoTime) {
        this.log = log;
        this.nanoTime = nanoTime;
        lastLine = nanoTime.getAsLong();
    }

    /** Logs a line now. */
    synchronized void announce(String line) {
        log.accept(ConsoleReport.oneLine(line));
        lastLine = nanoTime.getAsLong();
    }

    /** Returns the listener for a piece of work that starts now. Its name stands in for a report that is empty. */
    public Consumer<String> of(String work) {
        long start = nanoTime.getAsLong();
        return detail -> offer(work, start, detail);
    }

    private synchronized void offer(String work, long start, String detail) {
        long now = nanoTime.getAsLong();
        if (now - lastLine >= INTERVAL_NANOS) {
            long seconds = Duration.ofNanos(now - start).toSeconds();
            announce("  " + (detail.isEmpty() ? work : detail) + " (" + seconds + " s)");
        }
    }
}
