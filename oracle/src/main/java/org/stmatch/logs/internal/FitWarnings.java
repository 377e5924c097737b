package org.stmatch.logs.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.Figures;
import org.stmatch.logs.LogFit;

/**
 * Where a log does not suit the model, and what follows. A statistical warning needs a departure that is both
 * significant and large enough to matter, so a market that follows the model seldom gets one, however long its log.
 */
public final class FitWarnings {
    /** The chance of each kind of statistical warning when the model holds. */
    static final double LEVEL = 0.005;

    private static final int THIN = 10;
    private static final int LEAST_MATCHES = 10;
    private static final double NOTABLE_SHARE = 0.1;

    private FitWarnings() {}

    public static List<String> of(LogRows log, List<Waits> waits, List<LogFit.Offline> fits) {
        double step = clockStep(log);
        return Stream.of(
                        new ArrivalWarnings(log, step).all(),
                        PatienceWarnings.of(log, waits, fits, step),
                        thinTypes(log, fits).stream(),
                        missingOnlineRows(log).stream(),
                        matchesBetweenArrivals(log).stream(),
                        nearlyAlike("offline", log.offlineTypes()).stream(),
                        nearlyAlike("online", log.onlineTypes()).stream())
                .flatMap(Function.identity())
                .toList();
    }

    /** Returns the step to which times were rounded, such as a day, or 0 if few arrivals share an instant. */
    public static double clockStep(LogRows log) {
        double[] times = log.arrivals();
        double least = log.span();
        int ties = 0;
        for (int row = 1; row < times.length; row++) {
            double gap = times[row] - times[row - 1];
            ties += gap <= log.roundOff() ? 1 : 0;
            least = gap > log.roundOff() ? Math.min(least, gap) : least;
        }
        return ties > times.length / 100.0 ? least : 0;
    }

    private static Optional<String> thinTypes(LogRows log, List<LogFit.Offline> fits) {
        int[] counts = log.countsByStream();
        int[] thin = IntStream.range(0, counts.length)
                .filter(stream -> counts[stream] < THIN
                        || (stream < fits.size()
                                && !fits.get(stream).patienceGiven()
                                && fits.get(stream).abandonments() < THIN))
                .toArray();
        if (thin.length == 0) {
            return Optional.empty();
        }
        double share =
                (double) Arrays.stream(thin).map(stream -> counts[stream]).sum()
                        / Math.max(1, Arrays.stream(counts).sum());
        return Optional.of("thin types: " + thin.length + " of the " + counts.length + " types, with "
                + Figures.percent(share, 1)
                + " of the arrivals, " + (thin.length == 1 ? "has" : "have") + " under " + THIN
                + " arrivals or abandonments ("
                + LogRows.some(
                        Arrays.stream(thin).mapToObj(log::nameOf).distinct().toList())
                + "). Such a rate may be off by half or more; merge similar types, or take a longer log");
    }

    private static Optional<String> missingOnlineRows(LogRows log) {
        long matched = log.count(RowOutcome.MATCHED);
        long online = log.count(RowOutcome.ONLINE);
        if (matched < LEAST_MATCHES || online > matched + matched / 100) {
            return Optional.empty();
        }
        return Optional.of(
                "the log seems to hold only the online arrivals that were matched: it has " + Figures.count(online)
                        + " of them for " + Figures.count(matched)
                        + " matched offline rows. If others came and were lost, the online rates are"
                        + " too low, and a replay cannot show what serving them would earn; log every online arrival");
    }

    private static Optional<String> matchesBetweenArrivals(LogRows log) {
        double[] online = log.arrivalsOf(true);
        long matched = log.count(RowOutcome.MATCHED);
        long apart = IntStream.range(0, log.size())
                .filter(row ->
                        log.outcome(row) == RowOutcome.MATCHED && Arrays.binarySearch(online, log.ends()[row]) < 0)
                .count();
        if (matched < LEAST_MATCHES || apart <= NOTABLE_SHARE * matched) {
            return Optional.empty();
        }
        return Optional.of(Figures.percent((double) apart / matched, 0)
                + " of the matched rows end at an instant when no online row arrives, so the logged matcher had a"
                + " delay, or its online side could wait. A replay matches only at online arrivals, and so may not be"
                + " able to repeat what that matcher did");
    }

    private static Optional<String> nearlyAlike(String side, List<String> names) {
        Map<String, String> byLowerCase = new HashMap<>();
        for (String name : names) {
            String other = byLowerCase.putIfAbsent(name.toLowerCase(Locale.ROOT), name);
            if (other != null) {
                return Optional.of("the " + side + " types \"" + other + "\" and \"" + name
                        + "\" differ only in case, and were fitted as two; if they are one, spell them alike");
            }
        }
        return Optional.empty();
    }
}
