package org.stmatch.simulation.internal.scenario;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.OnlineType;

/** Where a run's arrivals come from. */
public sealed interface Arrivals {
    /** Makes a choice that belongs to a higher package, such as a message's words or the kind of bound. */
    <T> T choose(Supplier<T> poisson, Function<LogRows, T> logged);

    /** Returns a new array with the arrivals per unit time of each offline type, and then of each online type. */
    double[] streamRates(Market market);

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

        @Override
        public double[] streamRates(Market market) {
            return DoubleStream.concat(
                            market.offlineTypes().stream().mapToDouble(OfflineType::arrivalRate),
                            market.onlineTypes().stream().mapToDouble(OnlineType::arrivalRate))
                    .toArray();
        }
    }

    /** Each run plays the whole of a log, and draws only the patience that the log does not give. */
    record Logged(LogRows log) implements Arrivals {
        @Override
        public <T> T choose(Supplier<T> poisson, Function<LogRows, T> logged) {
            return logged.apply(log);
        }

        @Override
        public double[] streamRates(Market market) {
            int[] streams = log.streamsIn(market);
            double[] counts = new double
                    [market.offlineTypes().size() + market.onlineTypes().size()];
            Arrays.stream(log.streams()).forEach(ofLog -> counts[streams[ofLog]]++);
            return Arrays.stream(counts).map(count -> count / log.span()).toArray();
        }
    }
}
