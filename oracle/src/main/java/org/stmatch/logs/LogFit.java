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
import org.stmatch.logs.internal.LogSide;
import org.stmatch.logs.internal.PatienceCurve;
import org.stmatch.logs.internal.PoissonLimits;
import org.stmatch.logs.internal.TypeFits;
import org.stmatch.logs.internal.Waits;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.market.internal.MarketParts;

/**
 * The rates of the model that suits a log best, with 95% intervals, and the ways in which the log does not suit the
 * model. An arrival rate is a count over the span. A departure rate is the abandonments over all time waited.
 *
 * @since 0.2.0
 */
public final class LogFit {
    /** One-sided at 95%, this many abandonments could have been expected where none was seen. */
    private static final double UNSEEN_ABANDONMENTS = -StrictMath.log(0.05);

    private final LogRows log;
    private final List<Offline> offline;
    private final List<Online> online = new ArrayList<>();
    private final List<PatienceCurve> curves;
    private final List<String> warnings;

    /**
     * The fit of a type that waits.
     *
     * @param name the type's name
     * @param count its arrivals within the span
     * @param arrivalRate arrivals per unit of time
     * @param abandonments its nodes that left unmatched within the span
     * @param timeWaited within the span, by all its nodes
     * @param departureRate one over the mean time that a node waits before it leaves unmatched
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
        offline = TypeFits.waiting(log, waits, type -> 1 / meanPatience.orElse(1));
        List<String> names = log.types().names();
        for (String name : names.subList(offline.size(), names.size())) {
            int count = counts[offline.size() + online.size()];
            online.add(new Online(name, count, limits.rate(count, log.span())));
        }
        requireFittable(meanPatience.isPresent());
        curves = waits.stream().map(PatienceCurve::new).toList();
        warnings = new FitWarnings(log, waits, offline).all();
    }

    /**
     * Fits a log.
     *
     * @throws IllegalArgumentException if a side has no rows, or a type shows no abandonment
     */
    public static LogFit of(EventLog log) {
        return new LogFit(LogRows.of(log), OptionalDouble.empty());
    }

    /**
     * Fits a log, with a mean patience for the types that show no abandonment or never wait. It is in the unit of the
     * log's times.
     */
    public static LogFit of(EventLog log, double meanPatience) {
        Require.positive("one over meanPatience", 1 / Require.positive("meanPatience", meanPatience));
        return new LogFit(LogRows.of(log), OptionalDouble.of(meanPatience));
    }

    private void requireFittable(boolean hasMeanPatience) {
        for (LogSide side : log.types().sides()) {
            if (log.types().namesOn(side).isEmpty()) {
                throw new IllegalArgumentException("the span has no " + side.word() + " row; "
                        + (log.types().everyoneWaits()
                                ? "a two-sided market needs left and right rows"
                                : "a market needs those who wait (offline) and those who are matched at once (online)")
                        + (side == LogSide.OFFLINE
                                ? ""
                                : "; add its rows or, if these are matched with each other, make their side pool"));
            }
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

    /** Returns the types that wait, by name. Of a two-sided log, the left types come first. */
    public List<Offline> offline() {
        return offline;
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

    /**
     * Returns a builder that has the fitted types, and to which the edges are still to be added.
     *
     * @throws IllegalStateException unless the log has offline and online rows
     */
    public Market.Builder market(String name) {
        requireForm(MarketParts.Form.ONE_SIDED);
        Market.Builder market = Market.builder(name);
        offline.forEach(type -> market.offline(type.name, type.arrivalRate.estimate(), type.departureRate.estimate()));
        online.forEach(type -> market.online(type.name, type.arrivalRate.estimate()));
        return market;
    }

    /**
     * Returns a builder that has the fitted types, and to which the links are still to be added.
     *
     * @throws IllegalStateException unless the log has left and right rows
     * @since 0.3.0
     */
    public TwoSidedMarket.Builder twoSidedMarket(String name) {
        requireForm(MarketParts.Form.TWO_SIDED);
        TwoSidedMarket.Builder market = TwoSidedMarket.builder(name);
        int left = log.types().firstSide();
        offline.subList(0, left)
                .forEach(type -> market.left(type.name, type.arrivalRate.estimate(), type.departureRate.estimate()));
        offline.subList(left, offline.size())
                .forEach(type -> market.right(type.name, type.arrivalRate.estimate(), type.departureRate.estimate()));
        return market;
    }

    /**
     * Returns a builder that has the fitted types, and to which the links are still to be added.
     *
     * @throws IllegalStateException unless the log has pool rows
     * @since 0.3.0
     */
    public GeneralMarket.Builder generalMarket(String name) {
        requireForm(MarketParts.Form.GENERAL);
        GeneralMarket.Builder market = GeneralMarket.builder(name);
        offline.forEach(type -> market.type(type.name, type.arrivalRate.estimate(), type.departureRate.estimate()));
        return market;
    }

    private void requireForm(MarketParts.Form asked) {
        MarketParts.Form form = log.types().form();
        if (form != asked) {
            String method = switch (form) {
                case ONE_SIDED -> "market";
                case TWO_SIDED -> "twoSidedMarket";
                case GENERAL -> "generalMarket";
            };
            throw new IllegalStateException(
                    "the log has " + LogSide.wordsOf(form) + " rows; call " + method + " for it");
        }
    }
}
