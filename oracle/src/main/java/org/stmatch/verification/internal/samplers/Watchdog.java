package org.stmatch.verification.internal.samplers;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** Runs a check on a thread of its own, and gives it up if one call of the sampler does not return. */
final class Watchdog {
    private static final long TICK_MILLIS = 50;

    private Watchdog() {}

    /**
     * Returns the conclusion, which is told whether the work finished. It is drawn before a hung thread is woken.
     *
     * @throws CancellationException if the calling thread is interrupted
     */
    static <T> T watch(Runnable work, GuardedSampler guarded, Duration timeout, Function<Boolean, T> conclusion) {
        FutureTask<Boolean> task = new FutureTask<>(work, true);
        Thread worker = new Thread(task, "stmatch-sampler-check");
        worker.setDaemon(true);
        worker.start();
        try {
            // Ticks are counted, and not the clock, so that a pause of the whole JVM is not taken for a hang.
            long watched = 0;
            long ticks = 0;
            while (ticks * TICK_MILLIS < timeout.toMillis()) {
                try {
                    return conclusion.apply(task.get(TICK_MILLIS, TimeUnit.MILLISECONDS));
                } catch (TimeoutException stillRunning) {
                    long call = guarded.callUnderWay();
                    ticks = call != 0 && call == watched ? ticks + 1 : 0;
                    watched = call;
                }
            }
            return conclusion.apply(false);
        } catch (ExecutionException e) {
            throw new IllegalStateException("the sampler check itself failed", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the sampler check was interrupted");
        } finally {
            guarded.abandon();
            task.cancel(true);
        }
    }
}
