package org.stmatch.verification.internal.gate;

import java.util.Optional;
import java.util.function.LongSupplier;
import org.stmatch.simulation.internal.OutOfTimeException;
import org.stmatch.verification.internal.model.GateSettings;

/**
 * All that the wall clock may do to a check: end its refining, or end it at the timeout. A check is a fixed sequence of
 * steps, and the clock only chooses where it stops. So the number of steps taken is enough to repeat it.
 */
public final class CheckClock {
    /** Refining may always take this many seconds. */
    static final double BRIEF_SECONDS = 10;

    /** Refining may take this many seconds if it is expected to reach the precision by then. */
    static final double CHEAP_SECONDS = 45;

    private final GateSettings settings;
    private final LongSupplier nanoTime;
    private final long start;
    private final double limit;
    private long steps;
    private double refiningSince = Double.NaN;
    private boolean acted;

    public CheckClock(GateSettings settings, LongSupplier nanoTime) {
        this.settings = settings;
        this.nanoTime = nanoTime;
        start = nanoTime.getAsLong();
        limit = settings.timeout()
                .filter(unused -> settings.stopAfterSteps().isEmpty())
                .map(timeout -> timeout.toMillis() / 1e3)
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns a clock that never ends anything but refining. */
    public static CheckClock withoutTimeout() {
        return new CheckClock(GateSettings.defaults(), System::nanoTime);
    }

    /** Takes one step, or throws {@link OutOfTimeException} before or during it. */
    void step(Runnable work) {
        try {
            if (isPinnedHere()) {
                throw new OutOfTimeException();
            }
            requireTimeLeft(nanoTime());
            work.run();
            steps++;
        } catch (OutOfTimeException e) {
            acted = true;
            throw e;
        }
    }

    /** Throws {@link OutOfTimeException} once the timeout has passed. Any thread may call it. */
    void requireTimeLeft(long now) {
        if ((now - start) / 1e9 > limit) {
            throw new OutOfTimeException();
        }
    }

    /** Returns whether refining may go on, given the time for its next step and for all. A refusal is final. */
    boolean allowsRefining(double stepSeconds, double allSeconds) {
        if (settings.stopAfterSteps().isPresent()) {
            acted |= isPinnedHere();
        } else if (settings.precision().isEmpty()) {
            refiningSince = Double.isNaN(refiningSince) ? seconds() : refiningSince;
            double spent = seconds() - refiningSince;
            boolean cheap = spent + stepSeconds <= BRIEF_SECONDS || spent + allSeconds <= CHEAP_SECONDS;
            acted |= !cheap || stepSeconds > secondsLeft();
        }
        return !acted;
    }

    /** Returns the number of steps taken, if the clock has ended the check. */
    Optional<Long> stoppedAfterSteps() {
        return acted ? Optional.of(steps) : Optional.empty();
    }

    public double seconds() {
        return (nanoTime() - start) / 1e9;
    }

    double secondsLeft() {
        return limit - seconds();
    }

    long nanoTime() {
        return nanoTime.getAsLong();
    }

    private boolean isPinnedHere() {
        return settings.stopAfterSteps().filter(last -> steps >= last).isPresent();
    }
}
