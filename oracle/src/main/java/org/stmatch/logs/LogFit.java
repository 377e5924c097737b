package org.stmatch.logs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.internal.Require;
import org.stmatch.logs.internal.FitWarnings;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.logs.internal.PatienceCurve;
import org.stmatch.logs.internal.PoissonLimits;
import org.stmatch.logs.internal.Waits;
import org.stmatch.market.Market;

/**
 * The rates of the model that suits a log best, with 95% intervals, and the ways in which the log does not suit the
 * model. An arrival rate is a count over the span. A departure rate is the abandonments over all time waited.
 */
public final class LogFit {
    /** One-sided at 95%, this many abandonments could have been expected where none was seen. */
    private static final double UNSEEN_ABANDONMENTS = -StrictMath.log(0.05);

    private final LogRows log;
    private final List<Offline> offline = new ArrayList<>();
    private final List<Online> online = new ArrayList<>();
    private final List<PatienceCurve> curves;
    private final List<String> warnings;

    /**
     * The fit of a type that waits.
     *
     * @param name the type's name
     * @param count its arrivals within the span
     * @param arrivalRate per unit time
     * @param abandonments its nodes that left unmatched within the span
     * @param timeWaited within the span, by all its nodes
     * @param departureRate per unit time
     * @param patienceGiven whether the departure rate is one over the mean patience that was given, and no estimate
     */
    public record Offline(
            String name,
            int count,
            Interval arrivalRate,
            int abandonments,
            double timeWaited,
            Interval departureRate,
            boolean patienceGiven) {}

    /**
     * The fit of a type that is matched at once or lost.
     *
     * @param name the type's name
     * @param count its arrivals within the span
     * @param arrivalRate per unit time
     */
    public record Online(String name, int count, Interval arrivalRate) {}

    private LogFit(LogRows log, OptionalDouble meanPatience) {
        this.log = log;
        List<Waits> waits = Waits.byType(log);
        int[] counts = log.countsByStream();
        PoissonLimits limits = new PoissonLimits();
        double given = 1 / meanPatience.orElse(1);
        for (String name : log.offlineTypes()) {
            int count = counts[offline.size()];
            int abandonments = waits.get(offline.size()).abandonments().length;
            double waited = waits.get(offline.size()).timeWaited();
            boolean fitted = abandonments > 0 && waited > 0;
            offline.add(new Offline(
                    name,
                    count,
                    limits.rate(count, log.span()),
                    abandonments,
                    waited,
                    fitted ? limits.rate(abandonments, waited) : new Interval(given, given, given),
                    !fitted));
        }
        for (String name : log.onlineTypes()) {
            int count = counts[offline.size() + online.size()];
            online.add(new Online(name, count, limits.rate(count, log.span())));
        }
        requireFittable(meanPatience.isPresent());
        curves = waits.stream().map(PatienceCurve::new).toList();
        warnings = FitWarnings.of(log, waits, offline);
    }

    /**
     * Fits a log.
     *
     * @throws IllegalArgumentException if a side has no rows, or a type shows no abandonment
     */
    public static LogFit of(EventLog log) {
        return new LogFit(LogRows.of(log), OptionalDouble.empty());
    }

    /** Fits a log, with a mean patience for the types that show no abandonment or never wait. */
    public static LogFit of(EventLog log, double meanPatience) {
        Require.positive("one over meanPatience", 1 / Require.positive("meanPatience", meanPatience));
        return new LogFit(LogRows.of(log), OptionalDouble.of(meanPatience));
    }

    private void requireFittable(boolean hasMeanPatience) {
        if (offline.isEmpty() || online.isEmpty()) {
            throw new IllegalArgumentException("the span has no " + (offline.isEmpty() ? "offline" : "online")
                    + " row; a market needs those who wait (offline) and those who are matched at once (online)");
        }
        List<Offline> open = offline.stream().filter(Offline::patienceGiven).toList();
        if (!open.isEmpty() && !hasMeanPatience) {
            Offline longest = Collections.max(open, Comparator.comparingDouble(Offline::timeWaited));
            String hint = longest.timeWaited == 0
                    ? ""
                    : " (\"" + longest.name + "\" waited " + log.axis().length(longest.timeWaited)
                            + " in all, so its mean is above "
                            + Figures.significant(longest.timeWaited / UNSEEN_ABANDONMENTS, 3) + ", at 95%)";
            throw new IllegalArgumentException("the outcome of no row shows how long "
                    + LogRows.some(open.stream().map(Offline::name).toList())
                    + " would wait: none was abandoned, or none waited at all; set meanPatience"
                    + (log.axis().hasDates() ? ", in " + log.axis().unit() + "s" : "") + hint);
        }
    }

    /** Returns the types that wait, by name. */
    public List<Offline> offline() {
        return Collections.unmodifiableList(offline);
    }

    /** Returns the types that are matched at once or lost, by name. */
    public List<Online> online() {
        return Collections.unmodifiableList(online);
    }

    /** Returns where the model does not hold, and what follows from that, in plain words. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns the Kaplan-Meier estimate of the share of an offline type, by index, that would outlast a wait. */
    public double survival(int type, double wait) {
        return curves.get(type).survival(wait);
    }

    /** Returns a builder that has the fitted types, and to which the edges are still to be added. */
    public Market.Builder market(String name) {
        Market.Builder market = Market.builder(name);
        offline.forEach(type -> market.offline(type.name, type.arrivalRate.estimate(), type.departureRate.estimate()));
        online.forEach(type -> market.online(type.name, type.arrivalRate.estimate()));
        return market;
    }
}
