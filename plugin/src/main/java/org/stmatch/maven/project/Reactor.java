package org.stmatch.maven.project;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginContainer;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.SessionData;
import org.jspecify.annotations.Nullable;

/** One module's place in the build. */
public record Reactor(MavenSession session, MavenProject project, MojoExecution execution) {
    static final String COMMAND_LINE_ID = "default-cli";

    public boolean isMultiModule() {
        return session.getProjects().size() > 1;
    }

    public boolean isFromCommandLine() {
        return execution.getSource() == MojoExecution.Source.CLI;
    }

    /** Returns whether this POM only lists or configures other modules. */
    public boolean isParent() {
        return hasNoCode(project)
                && (!project.getModules().isEmpty()
                        || session.getProjects().stream().anyMatch(other -> project.equals(other.getParent())));
    }

    static boolean hasNoCode(MavenProject module) {
        return module.getPackaging().equals("pom");
    }

    public void requireModule(String artifactId) {
        List<String> modules =
                session.getProjects().stream().map(MavenProject::getArtifactId).toList();
        if (!modules.contains(artifactId)) {
            throw new IllegalArgumentException(
                    "stmatch.module is \"" + artifactId + "\"; it must be one of " + String.join(", ", modules));
        }
    }

    /** Returns whether a property is true, on the command line or in the POM. */
    public boolean isSet(String property) {
        return property(property).map(Boolean::parseBoolean).orElse(false);
    }

    /** Returns a property of the command line or the POM. */
    public Optional<String> property(String name) {
        return Stream.of(session.getUserProperties(), session.getSystemProperties(), project.getProperties())
                .map(properties -> properties.getProperty(name))
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Returns what a property or the POM gives a goal for a parameter. The goal need not be the running one. */
    public Stream<String> valuesOf(String goal, String parameter) {
        Stream<String> configured = configurations(bound ->
                        bound.getGoals().isEmpty() || bound.getGoals().stream().anyMatch(own -> own.startsWith(goal)))
                .flatMap(elements -> Stream.of(elements.getChildren(parameter)))
                .flatMap(element -> Stream.concat(Stream.of(element), Stream.of(element.getChildren())))
                .map(Xpp3Dom::getValue)
                .filter(Objects::nonNull);
        return Stream.concat(property(Arguments.PREFIX + parameter).stream(), configured)
                .flatMap(list -> Stream.of(list.split(",", -1)))
                .map(String::strip)
                .filter(value -> !value.isEmpty());
    }

    /** Returns the plugin's own configuration in the POM, and that of each chosen execution. */
    Stream<Xpp3Dom> configurations(Predicate<PluginExecution> chosen) {
        return declaration().stream()
                .flatMap(plugin -> Stream.concat(
                        Stream.of(plugin), plugin.getExecutions().stream().filter(chosen)))
                .map(part -> (Xpp3Dom) part.getConfiguration())
                .filter(Objects::nonNull);
    }

    /** Returns a map that lasts for the build. It holds only text, since modules may have their own class loaders. */
    @SuppressWarnings("unchecked")
    public Map<String, String> sharedMap(String name) {
        SessionData data = session.getRepositorySession().getData();
        String key = pluginKey() + ":" + name;
        data.set(key, null, new ConcurrentHashMap<String, String>());
        return (Map<String, String>) data.get(key);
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

    String pluginKey() {
        return execution.getGroupId() + ":" + execution.getArtifactId();
    }

    Optional<Plugin> pluginIn(@Nullable PluginContainer section) {
        return Stream.ofNullable(section)
                .flatMap(present -> present.getPlugins().stream())
                .filter(plugin -> plugin.getKey().equals(pluginKey()))
                .findFirst();
    }
}
