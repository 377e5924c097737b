package org.stmatch.maven;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.BuildBase;
import org.apache.maven.model.Model;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginContainer;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.model.Profile;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.SessionData;
import org.jspecify.annotations.Nullable;
import org.stmatch.maven.report.ConsoleReport;

/** One module's place in the build. */
record Reactor(MavenSession session, MavenProject project, MojoExecution execution) {
    static final String COMMAND_LINE_ID = "default-cli";

    boolean isMultiModule() {
        return session.getProjects().size() > 1;
    }

    boolean isFromCommandLine() {
        return execution.getSource() == MojoExecution.Source.CLI;
    }

    /** Returns whether this POM only lists or configures other modules. */
    boolean isParent() {
        return hasNoCode(project)
                && (!project.getModules().isEmpty()
                        || session.getProjects().stream().anyMatch(other -> project.equals(other.getParent())));
    }

    /**
     * Returns whether this module may have nothing to check: one that only inherits the plugin, or a parent that is
     * being built alone.
     *
     * @param hasOwnFiles whether it has fixtures or a baseline, which shows that it is meant to have a policy
     */
    boolean mayBeIdle(boolean namesMissingClasses, boolean hasOwnFiles) {
        if (isMultiModule()) {
            return hasNoCode(project) || !(hasOwnFiles || ownPomAsksForChecks());
        }
        return hasNoCode(project) && !isFromCommandLine() && !namesMissingClasses;
    }

    private boolean ownPomAsksForChecks() {
        Model own = project.getOriginalModel();
        Stream<BuildBase> builds = Stream.concat(
                Stream.of(own.getBuild()), own.getProfiles().stream().map(Profile::getBuild));
        return builds.anyMatch(build -> pluginIn(build).isPresent())
                || Stream.of("policies", "samplers")
                        .anyMatch(name -> own.getProperties().containsKey(Arguments.PREFIX + name));
    }

    private static boolean hasNoCode(MavenProject module) {
        return module.getPackaging().equals("pom");
    }

    void requireModule(String artifactId) {
        List<String> modules =
                session.getProjects().stream().map(MavenProject::getArtifactId).toList();
        if (!modules.contains(artifactId)) {
            throw new IllegalArgumentException(
                    "stmatch.module is \"" + artifactId + "\"; it must be one of " + String.join(", ", modules));
        }
    }

    /** Skips this module, but fails if every other that runs the goal was skipped in this way too. */
    void passOver(String reason, Consumer<String> log) {
        ConsoleReport.printable("Skipped: " + reason).forEach(log);
        Map<String, String> idle = idleModules();
        idle.put(project.getId(), project.getArtifactId() + ": " + reason);
        List<MavenProject> modules =
                session.getProjects().stream().filter(this::runsGoal).toList();
        boolean expectsWork =
                isFromCommandLine() || !session.getProjects().stream().allMatch(Reactor::hasNoCode);
        if (expectsWork && modules.stream().map(MavenProject::getId).allMatch(idle::containsKey)) {
            throw new IllegalArgumentException("nothing to check in any module"
                    + modules.stream()
                            .map(module -> "\n" + idle.get(module.getId()))
                            .collect(Collectors.joining()));
        }
    }

    /** Modules may load the plugin in different class loaders, so they share only the JDK's types. */
    @SuppressWarnings("unchecked")
    private Map<String, String> idleModules() {
        SessionData data = session.getRepositorySession().getData();
        String key = pluginKey() + ":" + execution.getGoal() + "@" + execution.getExecutionId();
        data.set(key, null, new ConcurrentHashMap<String, String>());
        return (Map<String, String>) data.get(key);
    }

    private boolean runsGoal(MavenProject module) {
        return isFromCommandLine()
                || pluginIn(module.getBuild()).stream()
                        .flatMap(plugin -> plugin.getExecutions().stream())
                        .filter(bound -> bound.getId().equals(execution.getExecutionId()))
                        .anyMatch(bound ->
                                bound.getPhase() == null || bound.getPhase().equals(execution.getLifecyclePhase()));
    }

    /** Returns the words of a command that runs {@code verify} on this module alone, with this execution's settings. */
    List<String> verifyCommand() {
        List<String> words = new ArrayList<>(List.of("mvn"));
        Path pom = session.getRequest().getPom().toPath().toAbsolutePath().normalize();
        Path here = Path.of("").toAbsolutePath();
        if (!pom.equals(here.resolve("pom.xml"))) {
            words.addAll(List.of("-f", (pom.startsWith(here) ? here.relativize(pom) : pom).toString()));
        }
        List<String> profiles = new ArrayList<>(session.getRequest().getActiveProfiles());
        profiles.removeAll(session.getSettings().getActiveProfiles());
        session.getRequest().getInactiveProfiles().forEach(profile -> profiles.add("!" + profile));
        if (!profiles.isEmpty()) {
            words.add("-P" + String.join(",", profiles));
        }
        boolean prefixResolves = session.getAllProjects().stream()
                .allMatch(module -> pluginIn(module.getBuild()).isPresent());
        String plugin = prefixResolves ? "stmatch" : pluginKey() + ":" + execution.getVersion();
        words.add(plugin + ":verify"
                + (configuredExecutions().contains(execution.getExecutionId())
                        ? "@" + execution.getExecutionId()
                        : ""));
        if (session.getAllProjects().size() > 1) {
            words.addAll(List.of("-pl", ":" + project.getArtifactId(), "-am"));
            words.add("-D" + Arguments.PREFIX + "module=" + project.getArtifactId());
        }
        return words;
    }

    /** Returns the ids of the executions whose settings a plain goal on the command line does not see. */
    List<String> configuredExecutions() {
        return declaration().stream()
                .flatMap(plugin -> plugin.getExecutions().stream()
                        .filter(bound -> !Objects.equals(bound.getConfiguration(), plugin.getConfiguration())))
                .map(PluginExecution::getId)
                .filter(id -> !id.equals(COMMAND_LINE_ID))
                .toList();
    }

    /** Returns the plugin as this module's effective POM declares or manages it. */
    Optional<Plugin> declaration() {
        return pluginIn(project.getBuild()).or(() -> pluginIn(project.getPluginManagement()));
    }

    private String pluginKey() {
        return execution.getGroupId() + ":" + execution.getArtifactId();
    }

    private Optional<Plugin> pluginIn(@Nullable PluginContainer section) {
        return Stream.ofNullable(section)
                .flatMap(present -> present.getPlugins().stream())
                .filter(plugin -> plugin.getKey().equals(pluginKey()))
                .findFirst();
    }
}
