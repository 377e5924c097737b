package org.stmatch.maven.task;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.stmatch.verification.internal.bound.PolicyKind;

/**
 * What a module has to check, by the names that reports use.
 *
 * @param kinds of the policies that are not just a MatchingPolicy
 * @param program present if the policy command is checked or compared with
 * @param notices what was passed over, and why
 * @param absent a message for each name that was asked for and does not exist
 */
public record DiscoveredClasses(
        List<String> policies,
        Map<String, PolicyKind> kinds,
        List<String> samplers,
        Optional<String> compareWith,
        Optional<CommandPolicy> program,
        List<String> notices,
        List<String> absent) {
    public PolicyKind kindOf(String policy) {
        return kinds.getOrDefault(policy, PolicyKind.MATCHING);
    }

    public DiscoveredClasses withNotices(List<String> more) {
        return new DiscoveredClasses(
                policies,
                kinds,
                samplers,
                compareWith,
                program,
                Stream.concat(more.stream(), notices.stream()).toList(),
                absent);
    }
}
