package org.stmatch.verification.internal.baseline;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.stmatch.verification.Baseline;

/** The data behind {@link Baseline}: one entry for each policy and fixture, sorted so that files diff well. */
public record BaselineEntries(List<BaselineEntry> entries) implements Baseline {
    /** Of two entries for one policy and fixture, keeps the later. */
    public BaselineEntries {
        Map<BaselineEntry, BaselineEntry> latest =
                new TreeMap<>(Comparator.comparing(BaselineEntry::policy).thenComparing(BaselineEntry::fixture));
        entries.forEach(entry -> latest.put(entry, entry));
        entries = List.copyOf(latest.values());
    }

    public static BaselineEntries of(Baseline baseline) {
        if (baseline instanceof BaselineEntries recordings) {
            return recordings;
        }
        throw new IllegalArgumentException("a baseline must come from PolicyCheck or from a baseline file");
    }

    public Optional<BaselineEntry> find(String policy, String fixture) {
        return entries.stream()
                .filter(entry ->
                        entry.policy().equals(policy) && entry.fixture().equals(fixture))
                .findFirst();
    }

    @Override
    public BaselineEntries with(Baseline newer) {
        return new BaselineEntries(
                Stream.concat(entries.stream(), of(newer).entries().stream()).toList());
    }
}
