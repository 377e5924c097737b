package org.stmatch.logs.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.Figures;
import org.stmatch.logs.LogFit;

/** Tests whether each type's patience is exponential, and says where it was not measured at all. */
final class PatienceWarnings {
    /** A smaller share of misplaced abandonments changes a market too little to matter. */
    private static final double LEAST_DISTANCE = 0.04;

    private static final int LEAST_ABANDONMENTS = 10;

    /** If a mean patience would have led to so many abandonments, seeing none rules it out. */
    private static final double MOST_UNSEEN = -StrictMath.log(FitWarnings.LEVEL);

    /** By an age, one share of a type's abandonments has happened, in another share of its time waited. */
    private record Departure(LogFit.Offline type, double age, double abandoned, double waited) {
        double distance() {
            return Math.abs(abandoned - waited);
        }
    }

    private PatienceWarnings() {}

    /** Returns where patience is a guess, and no measurement. */
    static Stream<String> unmeasured(LogRows log, List<LogFit.Offline> fits) {
        return Stream.of(given(log, fits), unknownRows(log)).flatMap(Optional::stream);
    }

    static Optional<String> notExponential(LogRows log, List<Waits> waits, List<LogFit.Offline> fits, double step) {
        int[] tested = IntStream.range(0, fits.size())
                .filter(type ->
                        !fits.get(type).patienceGiven() && fits.get(type).abandonments() >= LEAST_ABANDONMENTS)
                .toArray();
        // The Dvoretzky-Kiefer-Wolfowitz bound on Kolmogorov's distance, with the level shared among the types.
        double critical = StrictMath.log(2 * tested.length / FitWarnings.LEVEL) / 2;
        List<Departure> found = Arrays.stream(tested)
                .mapToObj(type -> furthest(fits.get(type), waits.get(type), step))
                .filter(one ->
                        one.distance() >= Math.max(LEAST_DISTANCE, Math.sqrt(critical / one.type.abandonments())))
                .sorted(Comparator.comparingInt(one -> -one.type.count()))
                .toList();
        return found.stream()
                .findFirst()
                .map(main -> "patience is not exponential for "
                        + LogRows.some(
                                found.stream().map(one -> one.type.name()).toList()) + ". Of the abandonments of \""
                        + main.type.name()
                        + "\", " + Figures.percent(main.abandoned, 0) + " come within "
                        + log.axis().length(main.age)
                        + " of arrival, where a constant rate would give " + Figures.percent(main.waited, 0)
                        + ": the longer they have waited, the "
                        + (main.abandoned > main.waited ? "less" : "more")
                        + " likely they are to leave. The fitted market misses that, and its online bounds need not"
                        + " hold in yours; the replay uses the patience that was seen");
    }

    /**
     * At a constant rate, abandonments are spread evenly over the time waited, whoever was matched. A rounded wait may
     * be a step longer or shorter than it seems.
     */
    private static Departure furthest(LogFit.Offline type, Waits waits, double step) {
        DoubleUnaryOperator waitedBy = waits.timeWaitedByAge();
        double[] ages = waits.abandonments();
        Departure furthest = new Departure(type, 0, 0, 0);
        for (int index = 0; index < ages.length; index++) {
            double late = ages[index] + step;
            double early = Math.max(0, ages[index] - step);
            Departure ahead = new Departure(
                    type, late, (index + 1.0) / ages.length, waitedBy.applyAsDouble(late) / type.timeWaited());
            Departure behind = new Departure(
                    type, early, (double) index / ages.length, waitedBy.applyAsDouble(early) / type.timeWaited());
            furthest = ahead.abandoned - ahead.waited > furthest.distance() ? ahead : furthest;
            furthest = behind.waited - behind.abandoned > furthest.distance() ? behind : furthest;
        }
        return furthest;
    }

    private static Optional<String> given(LogRows log, List<LogFit.Offline> fits) {
        List<LogFit.Offline> given =
                fits.stream().filter(LogFit.Offline::patienceGiven).toList();
        if (given.isEmpty()) {
            return Optional.empty();
        }
        double rate = given.get(0).departureRate().estimate();
        List<String> tooShort = given.stream()
                .filter(type -> type.departureRate().estimate() * type.timeWaited() > MOST_UNSEEN)
                .map(LogFit.Offline::name)
                .toList();
        return Optional.of("the patience of "
                + LogRows.some(given.stream().map(LogFit.Offline::name).toList())
                + " is not measured: "
                + (given.stream().allMatch(type -> type.departureRate().estimate() == rate)
                        ? "meanPatience gives them " + log.axis().length(1 / rate)
                        : "the fixture gives them departure rates")
                + ", and every result rests on that guess"
                + (tooShort.isEmpty()
                        ? ""
                        : ". It is too short for " + LogRows.some(tooShort)
                                + ", who waited far longer and never left"));
    }

    private static Optional<String> unknownRows(LogRows log) {
        long unknown = log.count(RowOutcome.UNKNOWN);
        long offline = log.size() - log.count(RowOutcome.ONLINE);
        return Optional.of(Figures.count(unknown) + " of the " + Figures.count(offline)
                        + (log.types().everyoneWaits() ? " rows " : " offline rows ")
                        + (unknown == 1 ? "has" : "have")
                        + " no outcome, and so no part in the departure rates. For one that was still"
                        + " there when the log stopped, write waiting")
                .filter(text -> unknown > 0 && unknown < offline);
    }
}
