package org.stmatch.simulation.internal;

import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Figures;

/** The names under which a policy has recorded measures on one fixture, on all threads. */
public final class MeasureNames {
    /** Each takes histograms in every check, and counts in every round of a baseline. */
    private static final int MOST_NAMES = 32;

    private static final int LONGEST_NAME = 100;
    private static final Set<String> RESERVED = Set.of("served", "wait");

    private final Set<String> names = new HashSet<>();

    MeasureNames() {}

    /** Returns why a name can be no measure's, if it cannot. */
    public static Optional<String> faultOf(@Nullable String name) {
        if (name == null || name.isBlank()) {
            return Optional.of("a measure has no name; give it one");
        }
        if (!name.equals(name.strip())) {
            return Optional.of("the name of the measure \"" + name
                    + "\" starts or ends with a space, so no target could name it; remove the space");
        }
        if (name.length() > LONGEST_NAME) {
            return Optional.of("the name of a measure has " + Figures.count(name.length(), "character")
                    + "; shorten it to " + LONGEST_NAME);
        }
        return Optional.of("\"" + name + "\" cannot name a measure, since stmatch has figures named served and wait;"
                        + " give the measure another name")
                .filter(text -> RESERVED.contains(name.toLowerCase(Locale.ROOT)));
    }

    /** Notes a name, or returns why it cannot be used. */
    synchronized Optional<String> add(String name) {
        return faultOf(name).or(() -> {
            if (names.size() < MOST_NAMES) {
                names.add(name);
            }
            return names.contains(name)
                    ? Optional.empty()
                    : Optional.of("the measure \"" + name + "\" is one more than the " + MOST_NAMES
                            + " that a policy may record on a fixture; keep ids and values out of the names");
        });
    }
}
