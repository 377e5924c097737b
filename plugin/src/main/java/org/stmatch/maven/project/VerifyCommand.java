package org.stmatch.maven.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.plugin.MojoExecution;

/** The command that runs {@code verify} on this module alone, with this execution's settings. */
public record VerifyCommand(Reactor reactor) {
    public List<String> words() {
        List<String> words = new ArrayList<>(List.of("mvn"));
        MavenExecutionRequest request = reactor.session().getRequest();
        Path pom = request.getPom().toPath().toAbsolutePath().normalize();
        Path here = Path.of("").toAbsolutePath();
        if (!pom.equals(here.resolve("pom.xml"))) {
            words.addAll(List.of("-f", (pom.startsWith(here) ? here.relativize(pom) : pom).toString()));
        }
        List<String> profiles = new ArrayList<>(request.getActiveProfiles());
        // The request also holds the profiles that settings.xml turns on. Maven's launcher keeps what was typed.
        Optional.ofNullable(reactor.session().getSystemProperties().getProperty("env.MAVEN_CMD_LINE_ARGS"))
                .ifPresent(typed -> profiles.retainAll(List.of(typed.split("(^|\\s)-P|[\\s,=+?\"]", -1))));
        request.getInactiveProfiles().forEach(profile -> profiles.add("!" + profile));
        if (!profiles.isEmpty()) {
            words.add("-P" + String.join(",", profiles));
        }
        words.add(goal());
        if (reactor.session().getAllProjects().size() > 1) {
            String module = reactor.project().getArtifactId();
            words.addAll(List.of("-pl", ":" + module, "-am", "-D" + Arguments.PREFIX + "module=" + module));
        }
        return words;
    }

    private String goal() {
        MojoExecution execution = reactor.execution();
        boolean prefixResolves = reactor.session().getAllProjects().stream()
                .allMatch(module -> reactor.pluginIn(module.getBuild()).isPresent());
        String goal = (prefixResolves ? "stmatch" : reactor.pluginKey() + ":" + execution.getVersion()) + ":verify";
        String id = execution.getExecutionId();
        return reactor.configuredExecutions().contains(id) ? goal + "@" + id : goal;
    }
}
