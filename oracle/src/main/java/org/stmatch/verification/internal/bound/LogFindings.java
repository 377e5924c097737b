package org.stmatch.verification.internal.bound;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stmatch.Bracket;
import org.stmatch.logs.internal.LoggedService;

/**
 * What a fixture's log says beside its bound.
 *
 * @param gain that of the matcher that made the log, if it has outcomes
 * @param service the same matcher's service, by stream
 * @param warnings why a replay of it may mislead
 */
public record LogFindings(Optional<Bracket> gain, Map<Integer, LoggedService> service, List<String> warnings) {
    static final LogFindings NONE = new LogFindings(Optional.empty(), Map.of(), List.of());
}
