package org.stmatch.simulation.internal.scenario;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.stmatch.logs.internal.LogRows;

/** Where a run's arrivals come from. */
public sealed interface Arrivals {
    /** Makes a choice that belongs to a higher package, such as a message's words or the kind of bound. */
    <T> T choose(Supplier<T> poisson, Function<LogRows, T> logged);

    /** Returns whether arrivals and patience follow the market's rates, as the LPs and the control variates assume. */
    default boolean followRates() {
        return choose(() -> true, log -> false);
    }

    /** Returns the length that every run has, unless runs can be made as long as a check needs. */
    default Optional<Double> fixedLength() {
        return choose(Optional::empty, log -> Optional.of(log.span()));
    }

    /** Each run draws Poisson arrivals with exponential patience. */
    record Poisson() implements Arrivals {
        @Override
        public <T> T choose(Supplier<T> poisson, Function<LogRows, T> logged) {
            return poisson.get();
        }
    }

    /** Each run plays the whole of a log, and draws only the patience that the log does not give. */
    record Logged(LogRows log) implements Arrivals {
        @Override
        public <T> T choose(Supplier<T> poisson, Function<LogRows, T> logged) {
            return logged.apply(log);
        }
    }
}
