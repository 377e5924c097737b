package org.stmatch.maven.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.model.Profile;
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
        // The request does not say which profiles settings.xml turned on. Maven's launcher keeps its arguments.
        List<String> typed = List.of(reactor.session()
                .getSystemProperties()
                .getProperty("env.MAVEN_CMD_LINE_ARGS", "")
                .split("\\s+(-P|--activate-profiles=)?|,", -1));
        request.getProfiles().stream()
                .map(Profile::getId)
                .filter(id -> !typed.contains(id))
                .forEach(id -> profiles.removeAll(List.of(id)));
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
