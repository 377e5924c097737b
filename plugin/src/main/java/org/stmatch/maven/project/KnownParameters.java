package org.stmatch.maven.project;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.plugin.logging.Log;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.stmatch.fixtures.internal.text.TypedText;

/** Catches settings that Maven would ignore in silence, leaving a gate at its default. */
public final class KnownParameters {
    private static final String FIT = "fit";

    private final Set<String> names = new TreeSet<>();

    /** These are short words, which a property of the build may resemble or repeat by chance. */
    private final Set<String> onlyOfFit = new TreeSet<>();

    private final Reactor reactor;

    public KnownParameters(Reactor reactor) {
        this.reactor = reactor;
        List<MojoDescriptor> goals =
                reactor.execution().getMojoDescriptor().getPluginDescriptor().getMojos();
        names.addAll(parametersOf(goals.stream()));
        if (!reactor.execution().getGoal().equals(FIT)) {
            onlyOfFit.addAll(names);
            onlyOfFit.removeAll(
                    parametersOf(goals.stream().filter(goal -> !goal.getGoal().equals(FIT))));
        }
    }

    private static Set<String> parametersOf(Stream<MojoDescriptor> goals) {
        return goals.flatMap(goal -> goal.getParameters().stream())
                .filter(Parameter::isEditable)
                .map(Parameter::getName)
                .collect(Collectors.toSet());
    }

    /** Returns whether a property is a parameter of ours that may be shown. The JVM's options often hold keys. */
    public boolean isPublic(String property) {
        return property.startsWith(Arguments.PREFIX)
                && names.contains(property.substring(Arguments.PREFIX.length()))
                && !onlyOfFit.contains(property.substring(Arguments.PREFIX.length()))
                && !property.equals(Arguments.PREFIX + "argLine");
    }

    public void check(Arguments arguments, Log log) {
        reactor.configurations(any -> true)
                .flatMap(elements -> Stream.of(elements.getChildren()))
                .forEach(this::checkElement);
        reactor.configurations(any -> true)
                .flatMap(elements -> names.stream().filter(name -> elements.getChildren(name).length > 1))
                .distinct()
                .forEach(name -> log.warn("A <configuration> in the POM has <" + name
                        + "> twice, and Maven uses only one; put all in one"));
        if (reactor.execution().getExecutionId().equals(Reactor.COMMAND_LINE_ID)) {
            reactor.configuredExecutions()
                    .forEach(id -> log.warn(
                            "The configuration of the execution \"" + id + "\" is not used; to use it, run stmatch:"
                                    + reactor.execution().getGoal() + "@" + id));
        }
        // A property may be the build's own, such as stmatch.version, so only a near miss is an error.
        for (String name : arguments.given().keySet()) {
            if (onlyOfFit.contains(name) && !new BuildPlan(reactor).runs(FIT)) {
                log.warn("-D" + Arguments.PREFIX + name
                        + " is used by stmatch:fit alone; other goals read a log through the replay fixture that fit"
                        + " writes");
            } else if (!names.contains(name)) {
                String problem = "-D" + Arguments.PREFIX + name + " is no parameter of stmatch";
                Optional<String> nearest = TypedText.likelyMeant(
                        name,
                        names.stream()
                                .filter(known -> !onlyOfFit.contains(known))
                                .toList());
                if (nearest.isPresent()) {
                    throw new IllegalArgumentException(
                            problem + "; did you mean " + Arguments.PREFIX + nearest.get() + "?");
                }
                log.warn(problem + "; mvn stmatch:help -Ddetail lists them");
            }
        }
    }

    private void checkElement(Xpp3Dom element) {
        if (!names.contains(element.getName())) {
            throw new IllegalArgumentException("<" + element.getName() + "> in the POM is no parameter of stmatch; "
                    + TypedText.likelyMeant(element.getName(), names)
                            .map(nearest -> "did you mean <" + nearest + ">?")
                            .orElse("mvn stmatch:help -Ddetail lists them"));
        }
    }
}
