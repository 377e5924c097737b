package org.stmatch.simulation.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Figures;
import org.stmatch.simulation.internal.waits.MeasureTally;
import org.stmatch.simulation.internal.waits.WaitWatch;

/** The measures that a policy records in one run. Values outside a window are checked, but not kept. */
final class RunMeasures {
    /** Sums of the squares of larger values could overflow. */
    private static final double LARGEST_SIZE = 1e100;

    private final MeasureNames names;
    private final long run;
    private WaitWatch watch = WaitWatch.NONE;
    private @Nullable RunTotals totals;
    private Map<String, MeasureTally> tallies = new HashMap<>();
    private Map<String, MeasureTally> ofLastWindow = Map.of();

    RunMeasures(MeasureNames names, long run) {
        this.names = names;
        this.run = run;
    }

    /** Starts a window, whose values also go to the totals if there are any. */
    void startWindow(WaitWatch limits, @Nullable RunTotals details) {
        watch = limits;
        totals = details;
        tallies = new HashMap<>();
    }

    void endWindow() {
        ofLastWindow = tallies;
        startWindow(WaitWatch.NONE, null);
    }

    /** Counts a value, or returns why it cannot be recorded. */
    Optional<String> add(String name, double value) {
        MeasureTally tally = tallies.get(name);
        if (tally == null) {
            Optional<String> fault = names.add(name);
            if (fault.isPresent()) {
                return fault;
            }
            tally = new MeasureTally(
                    watch.limitsOf(name),
                    totals == null ? null : totals.service().histogramOf(name, run));
            tallies.put(name, tally);
        }
        if (!(Math.abs(value) <= LARGEST_SIZE)) {
            return Optional.of("the measure \"" + name + "\" was given " + Figures.significant(value, 6)
                    + "; record only finite values, up to 1e100 in size, and nothing where there is no value");
        }
        tally.add(value);
        return Optional.empty();
    }

    Map<String, MeasureTally> ofLastWindow() {
        return ofLastWindow;
    }
}
