package org.stmatch.verification.internal.baseline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stmatch.internal.Figures;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.simulation.internal.scenario.StreamName;

/**
 * Types whose service a comparison judges together: a busy type alone, or thin ones that are neighbours in the market's
 * order. So a market of any size keeps a small baseline. How groups are made is part of its format.
 */
public record ServiceGroup(String name, List<Integer> streams, boolean waits) {
    private static final int MOST_ALONE = 200;
    private static final int MOST_SHARED = 25;

    /** Returns the groups, with those that wait first. */
    public static List<ServiceGroup> of(Scenario scenario) {
        List<StreamName> names = scenario.streamNames();
        List<Integer> busiest = scenario.busiestStreams();
        Set<Integer> alone = Set.copyOf(busiest.subList(0, Math.min(MOST_ALONE, busiest.size())));
        Map<String, List<Integer>> bySide = busiest.stream()
                .sorted()
                .collect(Collectors.groupingBy(
                        stream -> names.get(stream).side(), LinkedHashMap::new, Collectors.toList()));
        List<ServiceGroup> groups = new ArrayList<>();
        for (List<Integer> side : bySide.values()) {
            List<List<Integer>> members = new ArrayList<>();
            side.stream().filter(alone::contains).forEach(stream -> members.add(List.of(stream)));
            List<Integer> thin =
                    side.stream().filter(stream -> !alone.contains(stream)).toList();
            int shared = Math.min(MOST_SHARED, thin.size());
            IntStream.range(0, shared)
                    .forEach(part ->
                            members.add(thin.subList(part * thin.size() / shared, (part + 1) * thin.size() / shared)));
            members.forEach(streams ->
                    groups.add(new ServiceGroup(nameOf(streams, names), streams, scenario.waits(streams.get(0)))));
        }
        return groups;
    }

    private static String nameOf(List<Integer> streams, List<StreamName> names) {
        String first = names.get(streams.get(0)).label();
        return streams.size() == 1
                ? first
                : Figures.count(streams.size(), "type") + " from " + first + " to "
                        + names.get(streams.get(streams.size() - 1)).label();
    }
}
