package org.stmatch.verification.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stmatch.Interval;
import org.stmatch.verification.MeasureResult;

/**
 * The data behind {@link MeasureResult}.
 *
 * @param levels the quantiles at {@link ServiceProfile#LEVELS}
 */
public record MeasureOutcome(String name, Interval mean, List<Double> levels, Optional<Change> change)
        implements MeasureResult {
    /**
     * How the values differ from those under a baseline or a rival.
     *
     * @param before the old quantiles, or none
     * @param after the new ones on the same sample paths, or none
     * @param worseOff whether that gave a FAIL or a warning
     */
    public record Change(Interval late, List<Double> before, List<Double> after, boolean worseOff) {}

    @Override
    public Map<Double, Double> quantiles() {
        return ServiceProfile.reported(levels);
    }

    @Override
    public Optional<Interval> lateChange() {
        return change.map(Change::late);
    }

    /** Returns the 95th percentile under the baseline or the rival. */
    public Optional<Double> percentileBefore() {
        return change.map(old -> ServiceProfile.reported(old.before).get(0.95));
    }

    /** Beside an old figure, the one from the same sample paths is shown, so that unchanged code shows no change. */
    public double percentile() {
        return change.map(Change::after)
                .filter(after -> !after.isEmpty())
                .orElse(levels)
                .get(ServiceProfile.LEVELS.indexOf(0.95));
    }

    public boolean isWorseOff() {
        return change.filter(Change::worseOff).isPresent();
    }
}
