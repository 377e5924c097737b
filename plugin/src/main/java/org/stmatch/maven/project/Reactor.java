package org.stmatch.maven.project;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginContainer;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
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
        return Stream.of(session.getUserProperties(), session.getSystemProperties(), project.getProperties())
                .map(properties -> properties.getProperty(property))
                .filter(Objects::nonNull)
                .findFirst()
                .map(Boolean::parseBoolean)
                .orElse(false);
    }

    /**
     * Returns a map that lasts for the build. Modules may load the plugin in different class loaders, so it holds only
     * text.
     */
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
