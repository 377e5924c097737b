package org.stmatch.simulation.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Runs numbered tasks on several threads, with the results and the failure that one thread would have given. */
public final class Parallel {
    private static final int WAIT_MILLIS = 200;

    private Parallel() {}

    /** A task that knows which worker runs it. Worker 0 is the calling thread. */
    @FunctionalInterface
    public interface Task<T> {
        T run(int worker, int index);
    }

    /**
     * Returns the results in order, or throws what the task with the lowest failing index threw. Running out of time
     * comes last, so that it cannot hide a fault.
     *
     * @param whileWaiting is called now and then while the calling thread waits for the others
     */
    public static <T> List<T> map(int count, int threads, Runnable whileWaiting, Task<T> task) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        AtomicReferenceArray<Throwable> failures = new AtomicReferenceArray<>(count);
        AtomicInteger next = new AtomicInteger();
        Consumer<Integer> work = worker -> {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                try {
                    results.set(index, task.run(worker, index));
                } catch (RuntimeException | Error failure) {
                    failures.set(index, failure);
                    next.set(count);
                }
            }
        };
        List<Thread> helpers = IntStream.range(1, Math.min(threads, count))
                .mapToObj(worker -> started(() -> work.accept(worker)))
                .toList();
        work.accept(0);
        joinAll(helpers, whileWaiting);
        Throwable failure = IntStream.range(0, count)
                .mapToObj(failures::get)
                .filter(Objects::nonNull)
                .min(Comparator.comparing(OutOfTimeException.class::isInstance))
                .orElse(null);
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    private static Thread started(Runnable work) {
        Thread thread = new Thread(work, "stmatch-worker");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private static void joinAll(List<Thread> helpers, Runnable whileWaiting) {
        try {
            for (Thread helper : helpers) {
                for (helper.join(WAIT_MILLIS); helper.isAlive(); helper.join(WAIT_MILLIS)) {
                    try {
                        whileWaiting.run();
                    } catch (OutOfTimeException alsoSeenByTheHelper) {
                        // It ends by itself, unless the policy hangs, and no run may outlive the check.
                    }
                }
            }
        } catch (InterruptedException e) {
            helpers.forEach(Thread::interrupt);
            Thread.currentThread().interrupt();
            throw new CancellationException("the simulation was interrupted");
        }
    }
}
