package org.stmatch.logs.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stmatch.internal.Figures;
import org.stmatch.logs.LogFit;

/** Signs that a type's time waited, on which its departure rate rests, is not what the log's rows make it seem. */
final class WaitWarnings {
    private static final int LEAST_ABANDONMENTS = 10;

    /** Rounding moves a sum of so many of the clock's steps by about a twentieth. */
    private static final double FEW_STEPS = 400;

    /** A step of this share of the mean patience adds noise that the intervals would show. */
    private static final double LONG_STEP = 0.5;

    private static final double LARGE_SHARE = 0.15;

    private WaitWarnings() {}

    static Optional<String> coarseTimes(LogRows log, List<LogFit.Offline> fits, double step) {
        List<String> rough = IntStream.range(0, fits.size())
                .filter(type -> {
                    LogFit.Offline fit = fits.get(type);
                    return fit.abandonments() >= LEAST_ABANDONMENTS
                            && fit.timeWaited() < FEW_STEPS * step
                            && step * fit.abandonments() > LONG_STEP * fit.timeWaited();
                })
                .mapToObj(log.types()::labelOf)
                .toList();
        return Optional.of("times are rounded to " + log.axis().length(step) + ", which is long beside the waits of "
                        + LogRows.some(rough)
                        + ". Their departure rates may be far outside the intervals,"
                        + " and a replay cannot tell who met whom; export finer times")
                .filter(text -> !rough.isEmpty());
    }

    /**
     * Fisher's test for the largest of some exponential waits. One wrong end, or a row that was never closed, shows so.
     */
    static Optional<String> oneLongWait(LogRows log) {
        int types = log.types().waiting();
        double[] sums = new double[types];
        int[] counts = new int[types];
        int[] longest = new int[types];

        for (int row = 0; row < log.size(); row++) {
            int type = log.streams()[row];
            if (log.waitInSpan(row) > 0) {
                longest[type] =
                        counts[type] == 0 || log.waitInSpan(row) > log.waitInSpan(longest[type]) ? row : longest[type];
                sums[type] += log.waitInSpan(row);
                counts[type]++;
            }
        }
        IntToDoubleFunction share = type -> log.waitInSpan(longest[type]) / sums[type];
        return IntStream.range(0, types)
                .filter(type -> counts[type] >= LEAST_ABANDONMENTS && share.applyAsDouble(type) >= LARGE_SHARE)
                .filter(type -> counts[type] * StrictMath.pow(1 - share.applyAsDouble(type), counts[type] - 1)
                        < FitWarnings.LEVEL / types)
                .mapToObj(type -> "one row of \"" + log.types().labelOf(type) + "\", which arrived at "
                        + log.axis().moment(log.arrivals()[longest[type]]) + ", makes up "
                        + Figures.percent(share.applyAsDouble(type), 0) + " of the time that its "
                        + Figures.count(counts[type])
                        + " rows waited. If its end is wrong, or it was never closed,"
                        + " the departure rate is too low; check the longest waits")
                .findFirst();
    }
}
