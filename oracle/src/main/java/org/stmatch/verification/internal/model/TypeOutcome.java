package org.stmatch.verification.internal.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stmatch.Interval;
import org.stmatch.verification.TypeService;

/**
 * The data behind {@link TypeService}.
 *
 * @param label its name in a message
 * @param arrivalRate by which reports choose the main types
 */
public record TypeOutcome(
        String type,
        Optional<String> side,
        String label,
        double arrivalRate,
        Interval served,
        Optional<Interval> meanWait,
        ServiceProfile profile,
        Optional<ServiceChange> change)
        implements TypeService {
    private static final List<Double> REPORTED = List.of(0.5, 0.95, 0.99);

    @Override
    public Map<Double, Double> waitQuantiles() {
        Map<Double, Double> quantiles = new LinkedHashMap<>();
        REPORTED.forEach(level -> profile.waitAt(level).ifPresent(wait -> quantiles.put(level, wait)));
        return Collections.unmodifiableMap(quantiles);
    }

    @Override
    public Optional<Interval> servedChange() {
        return change.map(ServiceChange::served);
    }

    @Override
    public Optional<Interval> lateChange() {
        return change.flatMap(ServiceChange::late);
    }
}
