package org.stmatch.maven.task;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a module has to check, by the names that reports use.
 *
 * @param notices what was passed over, and why
 * @param absent a message for each name that was asked for and does not exist
 */
public record DiscoveredClasses(
        List<String> policies,
        List<String> samplers,
        Optional<String> compareWith,
        List<String> notices,
        List<String> absent) {
    public DiscoveredClasses withNotices(List<String> more) {
        return new DiscoveredClasses(
                policies,
                samplers,
                compareWith,
                Stream.concat(more.stream(), notices.stream()).toList(),
                absent);
    }
}
