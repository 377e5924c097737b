package org.stmatch.simulation.internal.scenario;

import java.util.function.Function;
import java.util.function.Supplier;
import org.stmatch.market.Market;
import org.stmatch.market.internal.DirectedPool;

/** Who waits, and so when matches are made. */
public sealed interface Matching {
    /** Makes a choice that belongs to a higher package, such as a message's words or the kind of diagnosis. */
    <T> T choose(Supplier<T> onArrival, Function<DirectedPool, T> inPool);

    /** Returns how many streams, counted from the first, have arrivals. */
    default int arrivingStreams(Market rates) {
        return rates.offlineTypes().size() + choose(() -> rates.onlineTypes().size(), pool -> 0);
    }

    /** Offline nodes wait, and each online node is matched on arrival or lost. */
    record OnArrival() implements Matching {
        @Override
        public <T> T choose(Supplier<T> onArrival, Function<DirectedPool, T> inPool) {
            return onArrival.get();
        }
    }

    /** Everyone arrives as an offline node, and any two that wait may be matched at any time. */
    record InPool(DirectedPool pool) implements Matching {
        @Override
        public <T> T choose(Supplier<T> onArrival, Function<DirectedPool, T> inPool) {
            return inPool.apply(pool);
        }
    }
}
