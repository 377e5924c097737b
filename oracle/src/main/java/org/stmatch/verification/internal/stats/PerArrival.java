package org.stmatch.verification.internal.stats;

import java.util.stream.IntStream;

/**
 * An amount for each arrival, such as the share served: the ratio of two sums over independent runs, or blocks of them.
 */
public final class PerArrival {
    /** Stands in for the arrivals while none has been seen. The interval then covers the whole range. */
    private static final double LEAST_ARRIVALS = 0.5;

    private long count;
    private double meanAmount;
    private double meanArrivals;
    private double amountSquares;
    private double arrivalSquares;
    private double products;

    /** Takes the blocks that have been played. */
    public static PerArrival of(double[] amounts, double[] arrivals) {
        PerArrival sample = new PerArrival();
        IntStream.range(0, amounts.length).forEach(block -> sample.add(amounts[block], arrivals[block]));
        return sample;
    }

    /** Uses Welford's updates, so that equal runs give no variance at all. */
    public void add(double amount, double arrivals) {
        count++;
        double amountStep = amount - meanAmount;
        double arrivalStep = arrivals - meanArrivals;
        meanAmount += amountStep / (double) count;
        meanArrivals += arrivalStep / (double) count;
        amountSquares += amountStep * (amount - meanAmount);
        arrivalSquares += arrivalStep * (arrivals - meanArrivals);
        products += amountStep * (arrivals - meanArrivals);
    }

    public double value() {
        return meanArrivals > 0 ? meanAmount / meanArrivals : 0;
    }

    /** Returns the figure of one more run, less what the luck in its number of arrivals explains. */
    public double adjusted(double amount, double arrivals) {
        return value() + (amount - value() * arrivals) / arrivalsEach();
    }

    /**
     * Returns the estimate of this figure times a factor, which may be negative.
     *
     * @param runs how many independent runs the sample holds
     * @param most what one arrival can add, and so the most that a run's figure can be
     */
    public FigureEstimate times(double factor, double runs, double most, double startBias, boolean exact) {
        return times(factor, runs, new Room(most, value(), Math.max(0, most - value())), startBias, exact);
    }

    /**
     * What runs that were not seen could do to a figure.
     *
     * @param step what one arrival can add
     * @param down how far under the estimate the figure of a kind of run could lie
     */
    public record Room(double step, double down, double up) {}

    /** Returns the same for a figure that has no fixed range. */
    public FigureEstimate times(double factor, double runs, Room room, double startBias, boolean exact) {
        double value = value();
        double scale = Math.abs(factor);
        double squares = Math.max(0, amountSquares - 2 * value * products + value * value * arrivalSquares);
        double variance =
                squares / (double) (count - 1) / (double) count * (scale / arrivalsEach()) * (scale / arrivalsEach());
        return new FigureEstimate(
                new Estimate(factor * value, new SamplingError(variance, (double) (count - 1), runs)),
                new ConfidenceMargin(scale * room.step * runs / (arrivalsEach() * (double) count)),
                scale * (factor > 0 ? room.down : room.up),
                scale * (factor > 0 ? room.up : room.down),
                startBias,
                exact);
    }

    private double arrivalsEach() {
        return Math.max(meanArrivals, LEAST_ARRIVALS / (double) count);
    }
}
