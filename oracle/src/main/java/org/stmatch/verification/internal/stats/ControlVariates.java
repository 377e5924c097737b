package org.stmatch.verification.internal.stats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.simulation.internal.RareArrivalControls;
import org.stmatch.simulation.internal.RewardCeilings;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.verification.internal.bound.BoundedFixture;

/**
 * Control variates: figures of a run whose mean is 0 under any policy, and whose noise moves the gain. They are
 * arrivals less their known means; abandonments less μ times the time waited, which is a martingale because no policy
 * sees a departure time; and those of {@link RareArrivalControls}. Types that carry much of the noise get controls of
 * their own, and the rest share one.
 */
public final class ControlVariates {
    private static final int MOST_GROUPS = 6;
    private static final double OWN_GROUP_SHARE = 0.02;

    /** In a run of more mean patiences than this, waiting times are lost in the round-off of the clock. */
    private static final double CLOCK_RESOLUTION = 1e9;

    private final Market market;
    private final RunLengths lengths;
    private final double bound;
    private final RareArrivalControls rareControls;

    /** On a log, arrivals are not Poisson nor patience exponential, so no control has a known mean. */
    private final boolean hasControls;

    private final Side online;
    private final Side offline;

    /** A run's gain in shares of the bound followed by its controls, and how many events went into each control. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Observation(double[] values, long[] events, long trace) {
        public double gain() {
            return values[0];
        }
    }

    public ControlVariates(BoundedFixture bounded, RunLengths lengths, RareArrivalControls rareControls) {
        this.rareControls = rareControls;
        market = bounded.market();
        this.lengths = lengths;
        bound = bounded.bound();
        hasControls = bounded.scenario().arrivals().followRates();
        online = new Side(
                bounded.scenario().onlineRates(),
                type -> RewardCeilings.ofOnline(market, type) / bound,
                lengths.window());
        offline = new Side(
                ArrayMath.map(market.offlineTypes(), OfflineType::arrivalRate),
                type -> RewardCeilings.ofOffline(bounded.scenario(), type) / bound,
                lengths.window());
    }

    public int count() {
        return hasControls ? online.groups + 2 * offline.groups + rareControls.count() : 0;
    }

    public Observation read(Run run) {
        Observation reading = new Observation(new double[1 + count()], new long[1 + count()], run.trace());
        reading.values()[0] = run.reward() / lengths.window() / bound;
        if (!hasControls) {
            return reading;
        }
        for (int type = 0; type < online.means.length; type++) {
            online.add(reading, 1, type, run.onlineArrivals(type), online.means[type]);
        }
        for (int type = 0; type < offline.means.length; type++) {
            offline.add(reading, 1 + online.groups, type, run.arrivals(type), offline.means[type]);
            double departureRate = market.offlineTypes().get(type).departureRate();
            if (departureRate * lengths.duration() < CLOCK_RESOLUTION) {
                offline.add(
                        reading,
                        1 + online.groups + offline.groups,
                        type,
                        run.abandonments(type),
                        departureRate * run.waitingTime(type));
            }
        }
        for (int control = 0; control < rareControls.count(); control++) {
            reading.values()[count() - control] = run.controlValue(control) / lengths.window() / bound;
            reading.events()[count() - control] = run.onlineArrivals(rareControls.type(control));
        }
        return reading;
    }

    /** The groups of one side's types, each type weighted by what one of its arrivals can earn. */
    private static final class Side {
        private final double[] means;
        private final double[] weights;
        private final int[] groupOf;
        private final int groups;

        Side(double[] rates, IntToDoubleFunction ceiling, double window) {
            means = Arrays.stream(rates).map(rate -> rate * window).toArray();
            weights = ArrayMath.tabulate(
                    rates.length, type -> means[type] > 0 ? ceiling.applyAsDouble(type) / means[type] : 0);
            double[] noise = ArrayMath.tabulate(rates.length, type -> weights[type] * weights[type] * means[type]);
            double least = rates.length <= MOST_GROUPS
                    ? 0
                    : OWN_GROUP_SHARE * Arrays.stream(noise).reduce(0, Double::sum);
            List<Integer> own = IntStream.range(0, rates.length)
                    .filter(type -> noise[type] > least)
                    .boxed()
                    .sorted(Comparator.comparingDouble(type -> -noise[type]))
                    .limit(MOST_GROUPS - 1)
                    .toList();
            groupOf = IntStream.range(0, rates.length)
                    .map(type -> own.indexOf(type) + 1)
                    .toArray();
            groups = own.size() + 1;
        }

        void add(Observation reading, int offset, int type, int events, double expected) {
            if (weights[type] > 0) {
                reading.values()[offset + groupOf[type]] += weights[type] * (events - expected);
                reading.events()[offset + groupOf[type]] += events;
            }
        }
    }
}
