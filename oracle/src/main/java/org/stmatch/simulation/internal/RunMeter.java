package org.stmatch.simulation.internal;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * Counts what one policy's runs have played, on all threads, while they are under way. Runs report every few hundredths
 * of a second, however slow the policy, so a listener can show progress or end them.
 */
public final class RunMeter {
    private static final long SHORTEST_GAP_NANOS = 10_000_000;
    private static final long LONGEST_GAP_NANOS = 50_000_000;
    private static final int LONGEST_STRIDE = 4096;

    private final LongSupplier nanoTime;
    private final LongConsumer listener;
    private final LongAdder arrivals = new LongAdder();
    private final LongAdder wakes = new LongAdder();
    private final LongAdder decisions = new LongAdder();
    private final LongAdder busyNanos = new LongAdder();

    private volatile boolean clockWasRead;
    private volatile int stride = 1;

    /**
     * What has been played.
     *
     * @param decisions the calls of {@code match}, or in a pool of {@code arrived} and {@code wake}
     *
     * @param clockWasRead whether the policy has called {@code Queues.now()}
     */
    public record Counts(long arrivals, long decisions, boolean clockWasRead) {
        public static final Counts NONE = new Counts(0, 0, false);
    }

    /** Makes a meter whose listener is told the time at each report, on the thread of the run. */
    public RunMeter(LongSupplier nanoTime, LongConsumer listener) {
        this.nanoTime = nanoTime;
        this.listener = listener;
    }

    public static RunMeter unwatched() {
        return new RunMeter(System::nanoTime, now -> {});
    }

    public Counts counts() {
        return new Counts(arrivals.sum(), decisions.sum(), clockWasRead);
    }

    /** Returns the arrivals and wake-ups so far, which is what a budget pays for. */
    public long events() {
        return arrivals.sum() + wakes.sum();
    }

    /** Returns the mean time that one thread has taken for an arrival. */
    public double secondsPerArrival() {
        return busyNanos.sum() / 1e9 / (double) Math.max(1, arrivals.sum());
    }

    /** Calls the listener for a thread that is waiting for others. */
    void tick() {
        listener.accept(nanoTime());
    }

    long nanoTime() {
        return nanoTime.getAsLong();
    }

    /** Returns how many arrivals and wake-ups a run may play before it reports. */
    int stride() {
        return stride;
    }

    /** Adds what a run has played since a moment, and returns the time now. */
    long add(int newArrivals, int newWakes, int newDecisions, WaitingRoom room, long since) {
        long now = nanoTime();
        arrivals.add(newArrivals);
        wakes.add(newWakes);
        decisions.add(newDecisions);
        int events = newArrivals + newWakes;
        busyNanos.add(now - since);

        if (room.clockWasRead()) {
            clockWasRead = true;
        }
        if (now - since > LONGEST_GAP_NANOS) {
            stride = Math.max(1, events / 2);
        } else if (now - since < SHORTEST_GAP_NANOS && events == stride) {
            stride = Math.min(LONGEST_STRIDE, 2 * events);
        }
        listener.accept(now);
        return now;
    }
}
