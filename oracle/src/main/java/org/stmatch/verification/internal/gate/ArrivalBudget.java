package org.stmatch.verification.internal.gate;

import java.util.function.Consumer;
import org.stmatch.internal.Figures;
import org.stmatch.simulation.internal.OutOfTimeException;
import org.stmatch.simulation.internal.RunMeter;

/** The arrivals and wake-ups that one policy may still play on one fixture. It also reports their progress. */
public final class ArrivalBudget {
    /** Arrival counts are Poisson, so plans keep this many standard deviations in hand. */
    private static final double SAFETY = 6;

    private static final long REPORT_ARRIVALS = 250_000;
    private static final long REPORT_NANOS = 200_000_000;

    private final long limit;
    private final String subject;
    private final Consumer<String> progress;
    private final CheckClock clock;
    private final Thread checkingThread = Thread.currentThread();
    private final RunMeter meter;
    private final RunMeter rivalMeter;
    private RunMeter.Counts afterLastStep = RunMeter.Counts.NONE;
    private String status = "";
    private long charged;
    private long reportedArrivals;
    private long reportedNanos;

    public ArrivalBudget(long limit, String subject, Consumer<String> progress, CheckClock clock) {
        this.limit = limit;
        this.subject = subject;
        this.progress = progress;
        this.clock = clock;
        meter = new RunMeter(clock::nanoTime, this::hearFromRun);
        rivalMeter = new RunMeter(clock::nanoTime, this::hearFromRun);
        reportedNanos = clock.nanoTime();
    }

    public static ArrivalBudget unlimited() {
        return new ArrivalBudget(Long.MAX_VALUE, "", line -> {}, CheckClock.withoutTimeout());
    }

    /** Does one step's runs, or throws {@link OutOfTimeException}. */
    void step(Runnable work) {
        clock.step(work);
        afterLastStep = meter.counts();
    }

    /** Returns what finished steps have played. An unfinished step's counts depend on the threads and the clock. */
    RunMeter.Counts counts() {
        return afterLastStep;
    }

    /** Charges other work to the budget, as a number of arrivals. */
    public void charge(long arrivals) {
        charged += arrivals;
    }

    /** Sets what progress reports say is going on. */
    public void status(String text) {
        status = ", " + text;
    }

    public long spent() {
        return charged + meter.events();
    }

    /** Returns the expected arrivals that can still be paid for. */
    double left() {
        double left = Math.max(0, limit - spent());
        return Math.max(0, left - SAFETY * Math.sqrt(left));
    }

    /** Returns a round figure for {@code maxArrivals} that is above the need, and above today's. */
    String advice(double needed) {
        double wanted = Math.max(needed, 1.25 * limit);
        if (!(wanted < 1e17)) {
            return "no budget would settle it; widen tolerance or move the limit";
        }
        return "maxArrivals=" + Figures.roundedUp(wanted) + " should settle it (it is " + limit + ")";
    }

    RunMeter meter() {
        return meter;
    }

    /** Returns the meter for the policy that is compared with, whose arrivals the budget does not pay for. */
    RunMeter rivalMeter() {
        return rivalMeter;
    }

    CheckClock clock() {
        return clock;
    }

    /** Reports only if the runs have moved, because the plugin takes silence for a call that hangs. */
    private void hearFromRun(long now) {
        if (Thread.currentThread().equals(checkingThread)) {
            long played = spent() + rivalMeter.events();
            long news = played - reportedArrivals;
            if (news >= REPORT_ARRIVALS || (news > 0 && now - reportedNanos >= REPORT_NANOS)) {
                reportedArrivals = played;
                reportedNanos = now;
                progress.accept(subject + ": " + Figures.count(played) + " arrivals" + status);
            }
        }
        clock.requireTimeLeft(now);
    }
}
