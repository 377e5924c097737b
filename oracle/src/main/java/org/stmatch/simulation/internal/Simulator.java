package org.stmatch.simulation.internal;

import java.util.Optional;
import org.stmatch.internal.RandomStream;
import org.stmatch.internal.StreamKey;
import org.stmatch.market.Edge;
import org.stmatch.simulation.internal.scenario.Scenario;

/**
 * The tables that all runs on one market share.
 *
 * @param log present if runs play a log, and not Poisson arrivals
 */
@SuppressWarnings("ArrayRecordComponent") // The inner loop reads the rewards.
public record Simulator(
        Scenario scenario, ArrivalLaw law, Optional<LogPaths> log, double[] rewards, RareArrivalControls rareControls) {
    public Simulator(Scenario scenario) {
        this(
                scenario,
                new ArrivalLaw(scenario),
                scenario.arrivals().choose(Optional::empty, log -> Optional.of(new LogPaths(scenario.rates(), log))),
                scenario.rates().edges().stream().mapToDouble(Edge::reward).toArray(),
                new RareArrivalControls(scenario));
    }

    /** Returns the arrivals of a run, which can be played up to the given duration. */
    public ArrivalSource arrivals(long seed, long number, double duration) {
        return log.map(paths -> paths.source(seed, number))
                .orElseGet(() -> new PoissonArrivals(law, seed, number, duration));
    }

    /** Returns the generator that a run's policy is given. */
    static RandomStream policyStream(long seed, long number) {
        return RandomStream.of(seed, StreamKey.POLICY, number);
    }

    public Run start(RunFactory runFactory, long seed, long number, double duration, RunMeter meter) {
        return start(runFactory, seed, number, arrivals(seed, number, duration), meter);
    }

    public Run start(RunFactory runFactory, long seed, long number, ArrivalSource source, RunMeter meter) {
        RandomStream random = policyStream(seed, number);
        return runFactory.start(new Run.Setting(this, runFactory, source, random, meter, seed, number), null);
    }
}
