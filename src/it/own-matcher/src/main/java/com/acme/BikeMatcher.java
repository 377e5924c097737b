package com.acme;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Stands for a production class, which knows its own zones and nothing of stmatch. */
public final class BikeMatcher {
    private final Map<String, Set<String>> free =
            Map.of("harbour", new LinkedHashSet<>(), "hill", new LinkedHashSet<>());
    private final boolean crossesZones;

    public BikeMatcher(boolean crossesZones) {
        this.crossesZones = crossesZones;
    }

    public void add(String bikeId, String zone) {
        freeIn(zone).add(bikeId);
    }

    public void remove(String bikeId) {
        free.values().forEach(bikes -> bikes.remove(bikeId));
    }

    public Optional<String> assign(String zone) {
        String otherZone = zone.equals("hill") ? "harbour" : "hill";
        Optional<String> bike = freeIn(freeIn(zone).isEmpty() && crossesZones ? otherZone : zone).stream()
                .findFirst();
        bike.ifPresent(this::remove);
        return bike;
    }

    private Set<String> freeIn(String zone) {
        if (!free.containsKey(zone)) {
            throw new IllegalArgumentException("unknown zone " + zone);
        }
        return free.get(zone);
    }
}
