package org.stmatch.lp;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Cuts a list of types into runs with about the same number of edges, for threads to share. The cuts depend on the
 * market alone, so sums that are taken run by run do not depend on the number of threads.
 */
final class Chunks {
    /** Work on the types from {@code from} up to {@code to}. No two tasks with the same worker run at once. */
    interface Task {
        void run(int worker, int chunk, int from, int to);
    }

    private static final int LEAST_EDGES = 512;
    private static final int MOST_CHUNKS = 256;
    /** With fewer edges than this for each thread, waking it costs more than it saves. */
    private static final int EDGES_PER_WORKER = 4_000;

    private final int[] cuts;
    private final int workers;

    /** Takes the index of each type's first edge, followed by the number of edges. */
    Chunks(int[] start, int threads) {
        int types = start.length - 1;
        int size = Math.max(LEAST_EDGES, start[types] / MOST_CHUNKS);
        cuts = IntStream.rangeClosed(0, types)
                .filter(type -> type == 0 || type == types || start[type] / size > start[type - 1] / size)
                .toArray();
        workers = Math.max(1, Math.min(threads, start[types] / EDGES_PER_WORKER));
    }

    int count() {
        return cuts.length - 1;
    }

    int workers() {
        return workers;
    }

    void forEach(Task task) {
        AtomicInteger next = new AtomicInteger();
        if (workers == 1) {
            drain(0, next, task);
        } else {
            IntStream.range(0, workers).parallel().forEach(worker -> drain(worker, next, task));
        }
    }

    private void drain(int worker, AtomicInteger next, Task task) {
        for (int chunk = next.getAndIncrement(); chunk < count(); chunk = next.getAndIncrement()) {
            task.run(worker, chunk, cuts[chunk], cuts[chunk + 1]);
        }
    }
}
