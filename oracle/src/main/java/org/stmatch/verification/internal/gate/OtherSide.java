package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Optional;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.verification.internal.baseline.Gains;
import org.stmatch.verification.internal.baseline.LateLimits;
import org.stmatch.verification.internal.baseline.Round;
import org.stmatch.verification.internal.baseline.RoundService;

/** What a policy is compared with: a recording, or a rival that plays beside it. */
interface OtherSide {
    /** Returns its name in a sentence. */
    String name();

    boolean isRecorded();

    /** Returns whether it has short runs alone. */
    boolean lacksLongRun();

    /** Returns why no comparison can be made. */
    Optional<String> obstacle();

    long seed();

    /** Returns how many rounds must be played before any verdict. */
    int leastRounds();

    /** Returns lengths that suit this side as well as a policy that needs the given ones. */
    RunLengths suiting(RunLengths own);

    /** Returns the round that follows those played, if there can be one. */
    Optional<Round> roundAfter(List<Round> played, RunLengths settled, boolean startsDiffer);

    /** Returns whether any of its rounds has figures on service. */
    boolean holdsService();

    /** Starts a round, and returns what counts as late in it, if the round has figures on service. */
    Optional<LateLimits> start(Round round);

    /** Returns the service in what has been asked for of that round. */
    RoundService service(Round round);

    List<Double> segments(Round round);

    double warmUpReward(Round round);

    Gains gains(Round round);

    double secondsPerArrival();
}
