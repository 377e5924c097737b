package org.stmatch.logs.internal;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stmatch.Interval;
import org.stmatch.logs.LogFit;

/** Fits the types that wait. */
public final class TypeFits {
    private TypeFits() {}

    /** Returns their fits. A type that shows no abandonment gets the given departure rate. */
    public static List<LogFit.Offline> waiting(LogRows log, List<Waits> waits, IntToDoubleFunction givenRates) {
        int[] counts = log.countsByStream();
        PoissonLimits limits = new PoissonLimits();
        return IntStream.range(0, waits.size())
                .mapToObj(type -> {
                    int abandonments = waits.get(type).abandonments().length;
                    double waited = waits.get(type).timeWaited();
                    double given = givenRates.applyAsDouble(type);
                    boolean fitted = abandonments > 0 && waited > 0;
                    return new LogFit.Offline(
                            log.types().names().get(type),
                            counts[type],
                            limits.rate(counts[type], log.span()),
                            abandonments,
                            waited,
                            fitted ? limits.rate(abandonments, waited) : new Interval(given, given, given),
                            !fitted);
                })
                .toList();
    }
}
