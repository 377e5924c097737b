package org.stmatch.verification.internal.baseline;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stmatch.internal.Require;

/**
 * One entry of a baseline: what a paired comparison needs.
 *
 * @param fingerprint of the market, in hexadecimal
 * @param seed of the sample paths
 * @param warmUp the time that each run discards; it must be stored exactly
 * @param window the time that each run measures; it must be stored exactly
 * @param runsPerBlock how many consecutive runs each block holds
 * @param blockGains the mean gain of each block of runs, already rounded to the digits worth storing
 * @param onlineGains the gain of each online type over all blocks, by name, in the market's order
 */
public record BaselineEntry(
        String policy,
        String fixture,
        String fingerprint,
        long seed,
        double warmUp,
        double window,
        int runsPerBlock,
        List<Double> blockGains,
        Map<String, Double> onlineGains) {
    /** Fewer blocks give no usable variance. */
    public static final int MIN_BLOCKS = 16;

    public BaselineEntry {
        Require.nonNegative("warmUp", warmUp);
        Require.positive("window", window);
        Require.atLeast("runsPerBlock", runsPerBlock, 1);
        Require.atLeast("the number of blockGains", blockGains.size(), MIN_BLOCKS);
        blockGains.forEach(gain -> Require.nonNegative("an entry of blockGains", gain));
        onlineGains.values().forEach(gain -> Require.nonNegative("an entry of onlineGains", gain));
        blockGains = List.copyOf(blockGains);
        onlineGains = Collections.unmodifiableMap(new LinkedHashMap<>(onlineGains));
    }
}
