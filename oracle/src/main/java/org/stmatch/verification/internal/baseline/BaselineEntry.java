package org.stmatch.verification.internal.baseline;

import java.util.List;
import org.stmatch.internal.Require;

/**
 * One entry of a baseline: what a paired comparison needs.
 *
 * @param fingerprint of the market, in hexadecimal
 * @param seed of the sample paths
 * @param leastRounds how many rounds every check plays before its verdict. The others are for a change that is close
 */
public record BaselineEntry(
        String policy, String fixture, String fingerprint, long seed, int leastRounds, List<RecordedRound> rounds) {
    public BaselineEntry {
        Require.atLeast("leastRounds", leastRounds, 1);
        Require.atLeast("the number of rounds", rounds.size(), leastRounds);
        rounds = List.copyOf(rounds);
    }
}
