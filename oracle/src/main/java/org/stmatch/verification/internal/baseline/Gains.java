package org.stmatch.verification.internal.baseline;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.stmatch.internal.Require;

/**
 * What a policy earned in a round, per unit time. All is rounded to the digits that a baseline stores, so equal runs
 * give equal figures.
 *
 * @param blocks the mean gain of each block of short runs
 * @param warmUpReward the reward that the short runs earned before their windows, and the long run before its first
 *     stretch
 * @param segments the gain in each segment of the long run's stretch, if there is one
 * @param byType each online type's gain in that stretch, or else in the short runs, in the market's order
 */
public record Gains(List<Double> blocks, double warmUpReward, List<Double> segments, Map<String, Double> byType) {
    /** Keeps a huge market's baseline small. */
    private static final int MOST_TYPES_STORED = 500;

    public Gains {
        blocks.forEach(gain -> Require.nonNegative("an entry of blockGains", gain));
        Require.nonNegative("warmUpReward", warmUpReward);
        segments.forEach(gain -> Require.nonNegative("an entry of segmentGains", gain));
        byType.values().forEach(gain -> Require.nonNegative("an entry of onlineGains", gain));
        blocks = List.copyOf(blocks);
        segments = List.copyOf(segments);
        byType = Collections.unmodifiableMap(new LinkedHashMap<>(byType));
    }

    /** Returns these gains with only the types that earn most, in the same order. */
    public Gains toStore() {
        Set<String> kept = byType.keySet().stream()
                .sorted(Comparator.comparing(byType::get, Comparator.reverseOrder()))
                .limit(MOST_TYPES_STORED)
                .collect(Collectors.toSet());
        Map<String, Double> largest = new LinkedHashMap<>(byType);
        largest.keySet().retainAll(kept);
        return new Gains(blocks, warmUpReward, segments, largest);
    }
}
