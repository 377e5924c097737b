package org.stmatch.maven.goal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.logging.Log;
import org.stmatch.maven.fork.ForkException;
import org.stmatch.maven.fork.ForkOptions;
import org.stmatch.maven.project.IdleModules;
import org.stmatch.maven.project.Reactor;
import org.stmatch.maven.task.DiscoverClasses;
import org.stmatch.maven.task.DiscoveredClasses;

/**
 * Finds a module's policies and samplers, and runs a goal on them or decides what their absence means.
 *
 * @param checksSamplers whether the goal has work in a module with samplers alone
 * @param hasOwnFiles whether the module has fixtures or a baseline
 * @param notices what the user should know about this build, whatever is found
 */
public record GoalRunner(Reactor reactor, boolean checksSamplers, boolean hasOwnFiles, List<String> notices, Log log) {
    /** Runs and closes the goal, and returns why the build must fail, if it must. */
    public Optional<String> run(Goal goal, DiscoverClasses discovery, ForkOptions options)
            throws ForkException, IOException {
        try (goal;
                Forks forks = new Forks(options, log::info)) {
            DiscoveredClasses found = forks.discover(discovery).withNotices(notices);
            if (found.policies().isEmpty() && (found.samplers().isEmpty() || !checksSamplers)) {
                passOverOrFail(found);
                return Optional.empty();
            }
            if (!found.absent().isEmpty()) {
                throw new IllegalArgumentException(
                        Stream.concat(found.absent().stream(), notices.stream()).collect(Collectors.joining("\n")));
            }
            return goal.run(found, forks);
        }
    }

    private void passOverOrFail(DiscoveredClasses found) {
        List<String> lines = new ArrayList<>(found.absent());
        if (lines.isEmpty()) {
            lines.add("found no public class that implements MatchingPolicy"
                    + (checksSamplers
                            ? ", PoolPolicy, SubsetSampler, WeightedSampler or SuccessiveSampler"
                            : " or PoolPolicy")
                    + "; write one, name one in stmatch.policies or a program in stmatch.command, or set stmatch.skip");
        }
        lines.addAll(found.notices());
        String reason = String.join("\n", lines);
        boolean namesMissingClasses = !found.absent().isEmpty();
        IdleModules idle = new IdleModules(reactor);
        // A module with samplers alone is no mistake, although only verify has work there.
        if (!idle.mayBeIdle(namesMissingClasses, hasOwnFiles)
                && (found.samplers().isEmpty() || !reactor.isMultiModule())) {
            throw new IllegalArgumentException("nothing to check: " + reason);
        }
        boolean suspect = namesMissingClasses || !found.notices().isEmpty();
        idle.passOver(reason, suspect ? log::warn : log::info);
    }
}
