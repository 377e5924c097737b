package org.stmatch.verification.internal.gate;

import org.stmatch.internal.Figures;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunNumbers;

/**
 * Watches one run for the period of a pool policy's timer, and fits the runs to it. A run that is short beside the tick
 * would see no batch at all, or always one at the same place.
 */
final class TickPilot {
    private static final int TICKS_PER_WINDOW = 8;
    private static final int TICKS_OF_WARM_UP = 3;

    /** A timer may lengthen as it goes, so the pilot looks again, but not for ever. */
    private static final int MOST_LOOKS = 3;

    /** A timer that takes more arrivals than this is taken for something rare, such as a nightly clean-up. */
    private static final double MOST_ARRIVALS_PER_TICK = 100_000;

    private TickPilot() {}

    static RunLengths fit(RunLengths lengths, PolicyExperiment experiment) {
        double longest = Math.max(lengths.window(), MOST_ARRIVALS_PER_TICK / experiment.arrivalsIn(1));
        if (experiment.arrivalsIn(lengths.duration()) > experiment.budget().left()) {
            return lengths;
        }
        double tick;
        try (Run run = experiment.start(
                experiment.settings().seed(), RunNumbers.TICK_PILOT, lengths.duration() + TICKS_OF_WARM_UP * longest)) {
            double played = 0;
            double wanted = lengths.duration();
            for (int look = 0;
                    look < MOST_LOOKS
                            && wanted > played
                            && experiment.arrivalsIn(wanted - played)
                                    <= experiment.budget().left();
                    look++) {
                double end = wanted;
                experiment.budget().step(() -> run.advanceTo(end));
                played = end;
                wanted = run.tick() > longest ? 0 : TICKS_OF_WARM_UP * run.tick();
            }
            tick = run.tick();
        }
        if (tick > longest) {
            experiment.warn("the policy asked to be woken after a time of " + Figures.significant(tick, 3)
                    + ", which runs do not allow for; if that call matters, set horizon to that time");
        }
        if (tick == 0 || tick > longest) {
            return lengths;
        }
        // A window of whole ticks holds as many batches at any phase.
        double window = tick * Math.max(TICKS_PER_WINDOW, Math.ceil(lengths.window() / tick));
        return new RunLengths(
                Math.max(lengths.warmUp(), TICKS_OF_WARM_UP * tick),
                window,
                Math.max(lengths.phaseRange(), TICKS_PER_WINDOW * tick),
                lengths.startBias(),
                tick,
                0);
    }
}
