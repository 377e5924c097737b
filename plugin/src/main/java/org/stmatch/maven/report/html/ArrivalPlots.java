package org.stmatch.maven.report.html;

import java.util.Arrays;
import org.jsoup.nodes.Element;
import org.stmatch.internal.Figures;
import org.stmatch.internal.SortedSearch;
import org.stmatch.logs.internal.FitWarnings;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.logs.internal.TimeAxis;

/** Draws one side's arrivals against the constant rate that was fitted to them. */
final class ArrivalPlots {
    private static final int MOST_BINS = 240;
    private static final int LEAST_PER_BIN = 10;
    private static final int HOURS = 24;
    private static final double MICROS_PER_MINUTE = 6e7;

    /** Periods that divide a day or a week, in minutes, so that no bin straddles a rhythm unevenly. */
    private static final double[] CALENDAR_PERIODS = {
        1, 5, 15, 30, 60, 120, 180, 360, 720, 1440, 7 * 1440, 14 * 1440, 28 * 1440
    };

    private final LogRows log;
    private final TimeAxis axis;
    private final double step;

    ArrivalPlots(LogRows log) {
        this.log = log;
        axis = log.axis();
        step = FitWarnings.clockStep(log);
    }

    void add(Element parent, String side, double[] times) {
        double width = binWidth(times.length);
        double[] counts = new double[(int) Math.max(1, log.span() / width)];
        Arrays.setAll(
                counts,
                bin -> SortedSearch.countUpTo(times, (bin + 1) * width - step / 2)
                        - SortedSearch.countUpTo(times, Math.nextDown(bin * width - step / 2)));
        draw(
                        parent,
                        side + " arrivals " + axis.perUnit() + ", in periods of " + axis.length(width),
                        counts,
                        width,
                        times.length)
                .label(share -> shortMoment(share * counts.length * width), ArrivalPlots::figure);
        double hour = 60 * MICROS_PER_MINUTE / axis.ticksPerUnit();
        if (axis.hasDates() && step <= hour && log.span() >= 2 * HOURS * hour) {
            addByHour(parent, times, hour);
        }
    }

    /** Uses whole days alone, so that each hour is seen equally often. */
    private void addByHour(Element parent, double[] times, double hour) {
        double days = Math.floor(log.span() / hour / HOURS);
        double[] counts = new double[HOURS];
        Arrays.stream(times)
                .filter(time -> time < days * HOURS * hour)
                .forEach(time -> counts[axis.dateAt(time).getHour()]++);
        draw(parent, "The same by hour of the day", counts, days * hour, times.length)
                .label(share -> Math.round(share * HOURS) + ":00", ArrivalPlots::figure);
    }

    private Plot draw(Element parent, String title, double[] counts, double width, int arrivals) {
        double rate = arrivals / log.span();
        double noise = 2 * Math.sqrt(rate / width);
        double[] rates = Arrays.stream(counts).map(count -> count / width).toArray();
        double highest = Arrays.stream(rates).max().orElseThrow();
        Plot plot = new Plot(
                parent,
                title,
                "The rate runs from " + figure(Arrays.stream(rates).min().orElseThrow()) + " to " + figure(highest)
                        + ", and the fitted one is " + figure(rate),
                1,
                Plot.roundedUp(Math.max(Double.MIN_NORMAL, Math.max(highest, rate + noise))));
        plot.band(rate - noise, rate + noise);
        plot.steps("seen", rates, 1);
        plot.curve("model", unused -> rate, 1);
        return plot;
    }

    private double binWidth(int arrivals) {
        double least = Math.max(step, log.span() / Math.max(2, Math.min(MOST_BINS, arrivals / LEAST_PER_BIN)));
        double whole = step > 0 ? step * Math.ceil(least / step) : least;
        return Arrays.stream(axis.hasDates() ? CALENDAR_PERIODS : new double[0])
                .map(minutes -> minutes * MICROS_PER_MINUTE / axis.ticksPerUnit())
                .filter(period -> period >= least * (1 - 1e-9) && period <= Math.min(4 * least, log.span() / 2))
                .findFirst()
                .orElse(Math.min(whole, log.span()));
    }

    private String shortMoment(double time) {
        String moment = axis.moment(time);
        double days = log.span() * axis.ticksPerUnit() / MICROS_PER_MINUTE / 60 / HOURS;
        return !axis.hasDates()
                ? moment
                : moment.substring(0, days > 4 ? moment.indexOf(' ') : moment.lastIndexOf(':'));
    }

    private static String figure(double value) {
        return Figures.significant(value, 3);
    }
}
