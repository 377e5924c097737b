package org.stmatch.verification.internal.gate;

import org.stmatch.Interval;
import org.stmatch.simulation.internal.waits.MeasureTally;
import org.stmatch.verification.internal.stats.FigureEstimate;
import org.stmatch.verification.internal.stats.PerArrival;

/**
 * One measure's values in the ordinary runs of a stage. Nothing bounds a measure, so the room for runs that were not
 * seen goes by the values that were, and by a distance that the caller chooses.
 */
final class MeasureSample {
    private final PerArrival sums = new PerArrival();
    private long runs;
    private long values;
    private double least = Double.POSITIVE_INFINITY;
    private double largest = Double.NEGATIVE_INFINITY;
    private double leastMean = Double.POSITIVE_INFINITY;
    private double largestMean = Double.NEGATIVE_INFINITY;

    /** Starts after some runs that had no value. */
    MeasureSample(long emptyRuns) {
        while (runs < emptyRuns) {
            add(MeasureTally.NONE);
        }
    }

    void add(MeasureTally run) {
        runs++;
        sums.add(run.sum(), (double) run.count());
        if (run.count() > 0) {
            values += run.count();
            least = Math.min(least, run.least());
            largest = Math.max(largest, run.largest());
            leastMean = Math.min(leastMean, run.sum() / (double) run.count());
            largestMean = Math.max(largestMean, run.sum() / (double) run.count());
        }
    }

    /** Returns what is known so far, which later runs do not change. */
    Summary summary(double startBias, boolean exact) {
        double size = Math.abs(sums.value());
        return new Summary(mean(1, size, startBias * size, exact), least, largest);
    }

    /** Returns the mean times a factor, with room for starts in which it is off by a distance. */
    FigureEstimate mean(double factor, double distance, double startBias, boolean exact) {
        double mean = sums.value();
        double down = values > 0 && least >= 0 ? mean : Math.max(distance, mean - leastMean);
        double step = Math.max(distance, Math.max(largest - mean, mean - least));
        return sums.times(
                factor,
                (double) runs,
                new PerArrival.Room(step, down, Math.max(distance, largestMean - mean)),
                startBias,
                exact);
    }

    /** A measure at one look, with its least and largest value. */
    record Summary(FigureEstimate mean, double least, double largest) {
        /** Returns an interval for the mean, which does not reach under 0 if no value did. */
        Interval withItsSign(Interval wide) {
            return least >= 0 ? ServiceFigures.within(wide, 0, Double.POSITIVE_INFINITY) : wide;
        }
    }
}
