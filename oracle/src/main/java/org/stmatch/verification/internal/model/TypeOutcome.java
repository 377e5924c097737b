package org.stmatch.verification.internal.model;

import java.util.Map;
import java.util.Optional;
import org.stmatch.Interval;
import org.stmatch.logs.internal.LoggedService;
import org.stmatch.verification.TypeService;

/**
 * The data behind {@link TypeService}.
 *
 * @param label its name in a message
 * @param arrivalRate by which reports choose the main types
 * @param logged on a log with outcomes, how its own matcher served the type
 */
public record TypeOutcome(
        String type,
        Optional<String> side,
        String label,
        double arrivalRate,
        Interval served,
        Optional<Interval> meanWait,
        ServiceProfile profile,
        Optional<ServiceChange> change,
        Optional<LoggedService> logged)
        implements TypeService {
    @Override
    public Map<Double, Double> waitQuantiles() {
        return ServiceProfile.reported(profile.waits());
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
