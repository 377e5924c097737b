package org.stmatch.maven.task;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Guesses which name was meant. */
public final class Spelling {
    private static final int MOST_EDITS = 4;

    private Spelling() {}

    /** Returns the known name that is fewest edits away, in any case, unless it is too far to be a slip. */
    public static Optional<String> nearest(String name, Collection<String> known) {
        LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
        String typed = name.toLowerCase(Locale.ROOT);
        return known.stream()
                .map(candidate -> Map.entry(candidate, distance.apply(typed, candidate.toLowerCase(Locale.ROOT))))
                .filter(entry -> entry.getValue() <= Math.min(name.length() / 2, MOST_EDITS))
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }
}
