package org.stmatch.maven.project;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.model.Profile;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * The {@code <targets>} as they stand in the POMs. Maven merges those of a profile, an execution or a child module into
 * the others element by element. That can give a target a type or a quantile which it never had.
 */
public final class WrittenTargets {
    private static final String TARGETS = "targets";

    private WrittenTargets() {}

    /** Throws if Maven has dropped a list of targets, or has made one target from two. */
    public static void requireUnmixed(Reactor reactor) {
        List<Xpp3Dom> configurations = Stream.iterate(reactor.project(), Objects::nonNull, MavenProject::getParent)
                .map(MavenProject::getOriginalModel)
                .filter(Objects::nonNull)
                .flatMap(model -> Stream.concat(
                        Stream.ofNullable(model.getBuild()),
                        model.getProfiles().stream().map(Profile::getBuild).filter(Objects::nonNull)))
                .flatMap(build -> Stream.concat(
                        reactor.pluginIn(build).stream(), reactor.pluginIn(build.getPluginManagement()).stream()))
                .flatMap(plugin -> Stream.concat(Stream.of(plugin), plugin.getExecutions().stream()))
                .map(part -> (Xpp3Dom) part.getConfiguration())
                .filter(configuration -> configuration != null && configuration.getChild(TARGETS) != null)
                .toList();
        if (configurations.stream().anyMatch(configuration -> configuration.getChildren(TARGETS).length > 1)) {
            throw new IllegalArgumentException(
                    "a <configuration> in pom.xml has <targets> twice, and Maven would use only one; put all targets in one");
        }
        List<Map<String, String>> written =
                configurations.stream().flatMap(WrittenTargets::targetsIn).toList();
        List<Map<String, String>> used =
                targetsIn(reactor.execution().getConfiguration()).toList();
        for (int index = 0; configurations.size() > 1 && index < used.size(); index++) {
            Map<String, String> target = used.get(index);
            if (written.stream().noneMatch(original -> isSame(original, target))) {
                throw new IllegalArgumentException(
                        "pom.xml, target " + (index + 1) + " of <targets>: Maven has mixed it with"
                                + " a target of the main configuration or of a parent, into " + target
                                + "\nwhere you override, write"
                                + " <targets combine.children=\"append\"> to keep both lists, or <targets combine.self=\"override\">");
            }
        }
    }

    private static Stream<Map<String, String>> targetsIn(Xpp3Dom configuration) {
        return Stream.of(configuration.getChildren(TARGETS))
                .flatMap(targets -> Stream.of(targets.getChildren()))
                .map(target -> Stream.of(target.getChildren())
                        .collect(Collectors.toMap(
                                Xpp3Dom::getName,
                                element -> Objects.requireNonNullElse(element.getValue(), ""),
                                (first, repeated) -> first,
                                TreeMap::new)));
    }

    private static boolean isSame(Map<String, String> written, Map<String, String> used) {
        return written.keySet().equals(used.keySet())
                && written.entrySet().stream()
                        .allMatch(element -> element.getValue().contains("${")
                                || element.getValue().equals(used.get(element.getKey())));
    }
}
