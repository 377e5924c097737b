package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Optional;
import org.stmatch.internal.ArrayMath;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.StartMemory;
import org.stmatch.verification.internal.baseline.Round;

/**
 * Chooses the rounds of a comparison. Each is three times the work of the one before: the long run goes on to three
 * times its age, and the short runs are longer or more.
 */
record RoundDesign(PolicyExperiment experiment) {
    /** Half for the short runs and half for the long one. This decides an ordinary change on an ordinary market. */
    private static final double USUAL_ARRIVALS = 100_000;

    private static final double LEAST_ARRIVALS = 10_000;
    private static final int BLOCKS = 32;
    private static final double WARM_UP_SHARE = 0.25;

    /** The rest of a short run is its random phase. */
    private static final double WINDOW_SHARE = 0.7;

    private static final int LEAST_TICKS_PER_WINDOW = 8;

    /** In a shorter long run, a slow queue would tie too many segments together. */
    private static final int WARM_UPS_PER_LONG_RUN = 6;

    /** Rounds that only add to the scope end at this many arrivals, or at three times as many if starts are few. */
    private static final double AMPLE_ARRIVALS = 9e6;

    /** At the default limits, a fault that so many runs can miss costs less than a PASS allows. */
    private static final int AMPLE_STARTS = 480;

    private static final double LONGEST_RUN_ARRIVALS = 1e9;

    /** Returns the arrivals that the first round should have for a policy that needs runs of these lengths. */
    double usualArrivals(RunLengths settled) {
        if (experiment.scenario().arrivals().fixedLength().isPresent()) {
            return USUAL_ARRIVALS;
        }
        double longRun = Math.max(
                ProbeLength.arrivalsForLearners(experiment.scenario()),
                WARM_UPS_PER_LONG_RUN * experiment.arrivalsIn(settled.warmUp()));
        return Math.max(USUAL_ARRIVALS, 2 * longRun);
    }

    /** Returns a first round of about so many arrivals, or the smallest that shows the settled policy. */
    Round first(RunLengths settled, double arrivals) {
        double time = Math.max(LEAST_ARRIVALS, arrivals) / experiment.arrivalsIn(1);
        if (experiment.scenario().arrivals().fixedLength().isPresent()) {
            double runs = time / settled.window();
            int blocks = (int) Math.max(Round.LEAST_BLOCKS, Math.min(BLOCKS, runs));
            return new Round(0, 0, settled.window(), blocks, (int) Math.max(1, runs / blocks), 0);
        }
        double longRun = Math.max(
                time / 2,
                Math.max(
                        Round.GROWTH * Math.nextUp(settled.warmUp()),
                        BLOCKS * LEAST_TICKS_PER_WINDOW * settled.tick() / WINDOW_SHARE));
        return new Round(0, WARM_UP_SHARE * longRun / BLOCKS, WINDOW_SHARE * longRun / BLOCKS, BLOCKS, 1, longRun);
    }

    /**
     * Returns the round after one, unless it would be too large. Short runs only get longer until they have a warm-up.
     * Then they get longer and more; or only more, if what varies is their start.
     */
    Optional<Round> after(Round last, double warmUp, boolean startsDiffer) {
        int moreRuns = last.warmUp() * Round.GROWTH / 2 < warmUp ? 1 : 2;
        if (!last.hasLongRun() || (startsDiffer && last.warmUp() >= warmUp)) {
            moreRuns = Round.GROWTH;
        }
        double longer = (double) Round.GROWTH / moreRuns;
        Round next = new Round(
                last.index() + 1,
                last.warmUp() * longer,
                last.window() * longer,
                last.blocks(),
                last.runsPerBlock() * moreRuns,
                last.longRun() * Round.GROWTH);
        boolean fits = next.runs() < Round.MOST_RUNS
                && experiment.arrivalsIn(next.longRun()) <= LONGEST_RUN_ARRIVALS
                && StartMemory.nodesPresent(experiment.job().market(), next.longRun()) <= StartMemory.MAX_NODES_PRESENT;
        return Optional.of(next).filter(round -> fits);
    }

    /** Returns whether more rounds are of use only to decide a close change. */
    boolean isAmple(List<Round> rounds) {
        boolean manyStarts = ArrayMath.sum(rounds, Round::runs) >= AMPLE_STARTS;
        return arrivals(rounds) >= (manyStarts ? 1 : Round.GROWTH) * AMPLE_ARRIVALS;
    }

    double arrivals(List<Round> rounds) {
        return ArrayMath.sum(rounds, round -> work(round, 0).arrivals());
    }

    Work work(Round round, double secondsPerArrival) {
        double inRuns = experiment.arrivalsIn(
                round.runs() * round.lengths(experiment.scenario()).duration());
        double inLongRun = experiment.arrivalsIn(round.longRun() - (round.index() == 0 ? 0 : round.stretchStart()));
        return new Work(
                inRuns + inLongRun,
                secondsPerArrival * (inRuns / experiment.settings().threads() + inLongRun));
    }
}
