package org.stmatch.simulation.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Figures;
import org.stmatch.simulation.internal.waits.Histogram;
import org.stmatch.simulation.internal.waits.MeasureTally;
import org.stmatch.simulation.internal.waits.WaitWatch;

/** The measures that a policy records within one window of a run. */
final class RunMeasures {
    /** Sums of the squares of larger values could overflow. */
    private static final double LARGEST_SIZE = 1e100;

    private final MeasureNames names;
    private final WaitWatch watch;
    private final Function<String, @Nullable Histogram> histograms;
    private final Map<String, MeasureTally> tallies = new HashMap<>();

    RunMeasures(MeasureNames names, WaitWatch watch, Function<String, @Nullable Histogram> histograms) {
        this.names = names;
        this.watch = watch;
        this.histograms = histograms;
    }

    /** Returns one that checks what is recorded outside a window. */
    static RunMeasures unwatched(MeasureNames names) {
        return new RunMeasures(names, WaitWatch.NONE, name -> null);
    }

    /** Counts a value, or returns why it cannot be recorded. */
    Optional<String> add(String name, double value) {
        MeasureTally tally = tallies.get(name);
        if (tally == null) {
            Optional<String> fault = names.add(name);
            if (fault.isPresent()) {
                return fault;
            }
            tally = new MeasureTally(watch.limitsOf(name), histograms.apply(name));
            tallies.put(name, tally);
        }
        if (!(Math.abs(value) <= LARGEST_SIZE)) {
            return Optional.of("the measure \"" + name + "\" was given " + Figures.significant(value, 6)
                    + "; record only finite values, up to 1e100 in size, and nothing where there is no value");
        }
        tally.add(value);
        return Optional.empty();
    }

    Map<String, MeasureTally> tallies() {
        return tallies;
    }
}
