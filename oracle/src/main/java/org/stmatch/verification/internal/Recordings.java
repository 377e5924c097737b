package org.stmatch.verification.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.stmatch.verification.Baseline;

/** The data behind {@link Baseline}: one entry for each policy and fixture, sorted so that files diff well. */
public record Recordings(List<Recording> entries) implements Baseline {
    /** Of two entries for one policy and fixture, keeps the later. */
    public Recordings {
        Map<Recording, Recording> latest =
                new TreeMap<>(Comparator.comparing(Recording::policy).thenComparing(Recording::fixture));
        entries.forEach(entry -> latest.put(entry, entry));
        entries = List.copyOf(latest.values());
    }

    public static Recordings of(Baseline baseline) {
        if (baseline instanceof Recordings recordings) {
            return recordings;
        }
        throw new IllegalArgumentException("a baseline must come from PolicyCheck or from a baseline file");
    }

    public Optional<Recording> find(String policy, String fixture) {
        return entries.stream()
                .filter(entry ->
                        entry.policy().equals(policy) && entry.fixture().equals(fixture))
                .findFirst();
    }

    @Override
    public Recordings with(Baseline newer) {
        return new Recordings(
                Stream.concat(entries.stream(), of(newer).entries().stream()).toList());
    }
}
