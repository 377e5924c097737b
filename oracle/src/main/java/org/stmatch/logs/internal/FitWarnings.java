package org.stmatch.logs.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.Figures;
import org.stmatch.internal.SortedSearch;
import org.stmatch.logs.LogFit;
import org.stmatch.market.Market;
import org.stmatch.market.internal.MarketParts;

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

    /** A type with such a name may be a cell that was meant to be empty. NA may also be North America. */
    private static final Set<String> LIKE_MISSING = Set.of("null", "\\n", "na", "n/a", "nan", "nat", "none", "<na>");

    private static final Pattern ZERO_FRACTION = Pattern.compile("(?<=^\\d{1,20})[.,]0+$");

    private final LogRows log;
    private final List<LogFit.Offline> fits;
    private final ArrivalWarnings arrivals;
    private final double step;

    /** The warnings that concern the fitted rates alone, by their topics. */
    private final Map<String, String> onRates = new LinkedHashMap<>();

    public FitWarnings(LogRows log, List<Waits> waits, List<LogFit.Offline> fits) {
        this.log = log;
        this.fits = fits;
        step = clockStep(log);
        arrivals = new ArrivalWarnings(log, step);
        arrivals.silences().ifPresent(text -> onRates.put("long silences", text));
        arrivals.rushHours().ifPresent(text -> onRates.put("rush hours or seasons", text));
        PatienceWarnings.notExponential(log, waits, fits, step)
                .ifPresent(text -> onRates.put("patience that is not exponential", text));
        thinTypes(log, fits).ifPresent(text -> onRates.put("thin types", text));
    }

    /** Finds the warnings of a replay, whose market gives the patience that its log does not show. */
    public static FitWarnings of(Market market, LogRows log) {
        List<Waits> waits = Waits.byType(log);
        int[] streams = log.streamsIn(market);
        return new FitWarnings(
                log,
                waits,
                TypeFits.waiting(
                        log,
                        waits,
                        type -> market.offlineTypes().get(streams[type]).departureRate()));
    }

    public List<String> all() {
        return Stream.of(log.doubts().stream(), arrivals.idleEnds(), onRates.values().stream(), onRows())
                .flatMap(Function.identity())
                .toList();
    }

    /** Returns the warnings that put a replay in doubt too. */
    public List<String> onReplay() {
        return Stream.of(log.doubts().stream(), arrivals.idleEnds(), onRows())
                .flatMap(Function.identity())
                .toList();
    }

    /** Returns what the log has and the fitted rates miss, such as "rush hours or seasons". A replay keeps these. */
    public List<String> missedByRates() {
        return List.copyOf(onRates.keySet());
    }

    private Stream<String> onRows() {
        Stream<Optional<String>> onOnlineRows = log.types().everyoneWaits()
                ? Stream.of(oddMatches(log))
                : Stream.of(missingOnlineRows(log), matchesBetweenArrivals(log));
        Stream<Optional<String>> onNames = log.types().sides().stream()
                .flatMap(side -> Stream.of(
                        nearlyAlike(side.word(), log.types().namesOn(side)),
                        likeMissing(side.word(), log.types().namesOn(side))));
        Stream<Optional<String>> onWaitingRows = Stream.of(
                WaitWarnings.coarseTimes(log, fits, step),
                WaitWarnings.oneLongWait(log),
                MatchIdWarnings.loneIds(log),
                MatchIdWarnings.pairsThatNeverMet(log));
        return Stream.concat(
                PatienceWarnings.unmeasured(log, fits),
                Stream.of(onWaitingRows, onOnlineRows, onNames)
                        .flatMap(Function.identity())
                        .flatMap(Optional::stream));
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
                + LogRows.some(Arrays.stream(thin)
                        .mapToObj(log.types()::labelOf)
                        .distinct()
                        .toList())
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
        double[] online = log.arrivalsOf(LogSide.ONLINE);
        double delay = LikelyPartners.longestDelay(log);
        long matched = log.count(RowOutcome.MATCHED);
        long apart = IntStream.range(0, log.size())
                .filter(row -> log.outcome(row) == RowOutcome.MATCHED)
                .mapToDouble(row -> log.ends()[row])
                .filter(end -> SortedSearch.countUpTo(online, end)
                        == SortedSearch.countUpTo(online, Math.nextDown(end - delay)))
                .count();
        if (matched < LEAST_MATCHES || apart <= NOTABLE_SHARE * matched) {
            return Optional.empty();
        }
        return Optional.of(Figures.percent((double) apart / matched, 0)
                + " of the matched rows end at an instant when no online row arrives, nor has in the "
                + log.axis().length(delay) + " before, so the logged matcher had a"
                + " long delay, or its online side could wait. A replay"
                + " matches only at online arrivals, and so may not be"
                + " able to repeat what that matcher did; if both sides wait, make them left and right");
    }

    /** Each match ends two rows, so a surplus of matched rows on one side has its partners outside the log. */
    private static Optional<String> oddMatches(LogRows log) {
        long matched = log.count(RowOutcome.MATCHED);
        long left = IntStream.range(0, log.size())
                .filter(row -> log.outcome(row) == RowOutcome.MATCHED
                        && log.streams()[row] < log.types().firstSide())
                .count();
        return Optional.of(Figures.count(left) + " left rows were matched, but " + Figures.count(matched - left)
                        + " right ones. A match takes one of each, so rows or outcomes are missing; mend the export")
                .filter(text -> log.types().form() == MarketParts.Form.TWO_SIDED
                        && log.count(RowOutcome.UNKNOWN) == 0
                        && matched >= LEAST_MATCHES
                        && (double) Math.abs(2 * left - matched) > NOTABLE_SHARE * (double) matched / 2);
    }

    private static Optional<String> likeMissing(String side, List<String> names) {
        List<String> odd = names.stream()
                .filter(name -> LIKE_MISSING.contains(name.toLowerCase(Locale.ROOT)))
                .toList();
        return Optional.of("the " + side + " types include " + LogRows.some(odd)
                        + ", which is how exports write an empty cell; if those"
                        + " rows have no type, give them one or leave them out")
                .filter(text -> !odd.isEmpty());
    }

    private static Optional<String> nearlyAlike(String side, List<String> names) {
        Map<String, String> byLowerCase = new HashMap<>();
        for (String name : names) {
            String other = byLowerCase.putIfAbsent(
                    ZERO_FRACTION.matcher(name).replaceFirst("").toLowerCase(Locale.ROOT), name);
            if (other != null) {
                return Optional.of("the " + side + " types \"" + other + "\" and \"" + name + "\" differ only in "
                        + (other.equalsIgnoreCase(name) ? "case" : "a fraction of 0")
                        + ", and were fitted as two; if they are one, spell them alike");
            }
        }
        return Optional.empty();
    }
}
