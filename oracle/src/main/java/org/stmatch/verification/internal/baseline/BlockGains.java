package org.stmatch.verification.internal.baseline;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.stmatch.internal.Figures;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.RunSeries;

/** The figures that a baseline stores. Recording and replay both come here, so equal runs give equal figures. */
public final class BlockGains {
    private static final int GAIN_DIGITS = 8;
    private static final int TYPE_DIGITS = 6;
    private static final int MOST_TYPES = 2000;

    private BlockGains() {}

    /** Plays runs up to a total of blocks, and returns the mean gain of each new block. */
    public static List<Double> gainsUpTo(int blocks, int runsPerBlock, RunSeries series, RunLengths lengths) {
        double[] sums = new double[blocks - (int) (series.runs() / runsPerBlock)];
        AtomicLong played = new AtomicLong();
        series.extendTo(
                (long) blocks * runsPerBlock,
                Run::reward,
                reward -> sums[(int) (played.getAndIncrement() / runsPerBlock)] += reward);
        return Arrays.stream(sums)
                .mapToObj(sum -> Figures.rounded(sum / runsPerBlock / lengths.window(), GAIN_DIGITS))
                .toList();
    }

    /** Returns each online type's gain over all runs so far, by name. */
    public static Map<String, Double> onlineGains(Market market, RunSeries series, RunLengths lengths) {
        double[] rewards = series.totals().onlineRewards();
        Map<String, Double> gains = new LinkedHashMap<>();
        for (int type = 0; type < rewards.length; type++) {
            gains.put(
                    market.onlineTypes().get(type).name(),
                    Figures.rounded(rewards[type] / (double) series.runs() / lengths.window(), TYPE_DIGITS));
        }
        return gains;
    }

    /** Returns the gains of the types that earn most, in the same order, so that a huge market's entry stays small. */
    public static Map<String, Double> largest(Map<String, Double> gains) {
        Set<String> kept = gains.keySet().stream()
                .sorted(Comparator.comparing(gains::get, Comparator.reverseOrder()))
                .limit(MOST_TYPES)
                .collect(Collectors.toSet());
        Map<String, Double> largest = new LinkedHashMap<>(gains);
        largest.keySet().retainAll(kept);
        return largest;
    }
}
