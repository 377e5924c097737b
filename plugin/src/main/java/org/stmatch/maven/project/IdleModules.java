package org.stmatch.maven.project;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.model.BuildBase;
import org.apache.maven.model.Model;
import org.apache.maven.model.Profile;
import org.apache.maven.project.MavenProject;
import org.stmatch.maven.report.text.ConsoleReport;

/** Decides when a module with nothing to check fails the build. */
public record IdleModules(Reactor reactor) {
    /**
     * Returns whether this module may have nothing to check: one that only inherits the plugin, or a parent that is
     * being built alone.
     *
     * @param hasOwnFiles whether it has fixtures or a baseline, which shows that it is meant to have a policy
     */
    public boolean mayBeIdle(boolean namesMissingClasses, boolean hasOwnFiles) {
        if (reactor.isMultiModule()) {
            return Reactor.hasNoCode(reactor.project()) || !(hasOwnFiles || ownPomAsksForChecks());
        }
        return Reactor.hasNoCode(reactor.project()) && !reactor.isFromCommandLine() && !namesMissingClasses;
    }

    private boolean ownPomAsksForChecks() {
        Model own = reactor.project().getOriginalModel();
        Stream<BuildBase> builds = Stream.concat(
                Stream.of(own.getBuild()), own.getProfiles().stream().map(Profile::getBuild));
        return builds.anyMatch(build -> reactor.pluginIn(build).isPresent())
                || Stream.of("policies", "samplers")
                        .anyMatch(name -> own.getProperties().containsKey(Arguments.PREFIX + name));
    }

    /** Skips this module, but fails if every other that runs the goal was skipped in this way too. */
    public void passOver(String reason, Consumer<String> log) {
        ConsoleReport.printable("Skipped: " + reason).forEach(log);
        Map<String, String> idle = reactor.sharedMap(
                reactor.execution().getGoal() + "@" + reactor.execution().getExecutionId());
        idle.put(reactor.project().getId(), reactor.project().getArtifactId() + ": " + reason);
        List<MavenProject> modules =
                reactor.session().getProjects().stream().filter(this::runsGoal).toList();
        boolean expectsWork = reactor.isFromCommandLine()
                || !reactor.session().getProjects().stream().allMatch(Reactor::hasNoCode);
        if (expectsWork && modules.stream().map(MavenProject::getId).allMatch(idle::containsKey)) {
            throw new IllegalArgumentException("nothing to check in any module"
                    + modules.stream()
                            .map(module -> "\n" + idle.get(module.getId()))
                            .collect(Collectors.joining()));
        }
    }

    private boolean runsGoal(MavenProject module) {
        return reactor.isFromCommandLine()
                || reactor.pluginIn(module.getBuild()).stream()
                        .flatMap(plugin -> plugin.getExecutions().stream())
                        .filter(bound ->
                                bound.getId().equals(reactor.execution().getExecutionId()))
                        .anyMatch(bound -> bound.getPhase() == null
                                || bound.getPhase().equals(reactor.execution().getLifecyclePhase()));
    }
}
