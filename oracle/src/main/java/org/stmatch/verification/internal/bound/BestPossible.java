package org.stmatch.verification.internal.bound;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.stmatch.Bracket;
import org.stmatch.chains.OnlineOptimum;
import org.stmatch.chains.QueueBound;
import org.stmatch.chains.internal.exact.OptimalControl;
import org.stmatch.chains.internal.exact.PoolControl;
import org.stmatch.chains.internal.exact.Submarket;
import org.stmatch.lp.LpOptions;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.market.internal.DirectedPool;
import org.stmatch.verification.Benchmark;

/** The most that any policy could earn on a fixture, where that costs little beside a check. No verdict rests on it. */
final class BestPossible {
    private static final long MOST_STATES = 20_000;
    private static final double MOST_POOL_WORK = 3e7;

    /** About a second. A bracket holds however early its solver stops. */
    private static final double MOST_CHAIN_WORK = 1e8;

    private static final int MOST_EDGES = 100;

    private BestPossible() {}

    /** Adds the online optimum or, failing that, a bracket from 0 to a bound that is sharper than the fixture's. */
    static BoundedFixture addedTo(BoundedFixture fixture) {
        if (!fixture.scenario().arrivals().followRates() || fixture.benchmark() == Benchmark.ONLINE_OPTIMUM) {
            return fixture;
        }
        try {
            return fixture.withBest(fixture.scenario()
                    .matching()
                    .choose(() -> optimum(fixture.market()).or(() -> queueBound(fixture)), BestPossible::optimumOfPool)
                    .map(best -> new Bracket(
                            Math.min(best.lower(), fixture.bound()), Math.min(best.upper(), fixture.bound()))));
        } catch (CancellationException interrupted) {
            throw interrupted;
        } catch (RuntimeException unsolved) {
            // A figure that only informs must not cost a fixture its verdict.
            return fixture;
        }
    }

    private static Optional<Bracket> optimumOfPool(DirectedPool directed) {
        return Optional.of(new PoolControl(directed.pool()))
                .filter(control -> control.leastWork() <= MOST_POOL_WORK)
                .map(control -> control.gain(4 * MOST_POOL_WORK));
    }

    private static Optional<Bracket> optimum(Market market) {
        boolean cheap = OnlineOptimum.obstacle(market).isEmpty()
                && Submarket.of(market).stream()
                                .mapToLong(part -> part.size().truncation().states())
                                .sum()
                        <= MOST_STATES;
        return !cheap
                ? Optional.empty()
                : Submarket.of(market).stream()
                        .map(part -> new OptimalControl(part, MOST_CHAIN_WORK).gain())
                        .reduce((one, other) -> new Bracket(one.lower() + other.lower(), one.upper() + other.upper()));
    }

    private static Optional<Bracket> queueBound(BoundedFixture fixture) {
        if (fixture.benchmark() == Benchmark.QUEUE_BOUND
                || fixture.market().edges().size() > MOST_EDGES) {
            return Optional.empty();
        }
        double upper = QueueBound.of(Relaxation.ONLINE.attempt(fixture.market(), LpOptions.defaults()))
                .value()
                .upper();
        return Optional.of(new Bracket(0, upper)).filter(unused -> upper < fixture.bound());
    }
}
