package org.stmatch.maven.project;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** What the command line has asked Maven to run in this module. */
public record BuildPlan(Reactor reactor) {
    /** The default lifecycle. */
    private static final List<String> PHASES =
            List.of(("validate initialize generate-sources process-sources generate-resources process-resources"
                            + " compile process-classes generate-test-sources process-test-sources"
                            + " generate-test-resources process-test-resources test-compile process-test-classes test"
                            + " prepare-package package pre-integration-test integration-test post-integration-test"
                            + " verify install deploy")
                    .split(" "));

    /** Returns whether the build means to run one of our goals, named on the command line or bound to a phase. */
    public boolean runs(String goal) {
        Pattern named = Pattern.compile("(.*:)?" + goal + "(-no-fork)?(@.*)?");
        return tasks().stream()
                        .anyMatch(task ->
                                task.contains(":") && named.matcher(task).matches())
                || reactor.pluginIn(reactor.project().getBuild()).stream()
                        .flatMap(plugin -> plugin.getExecutions().stream())
                        .filter(bound -> bound.getGoals().stream().anyMatch(named.asMatchPredicate()))
                        .anyMatch(bound -> reaches(Objects.requireNonNullElse(bound.getPhase(), "verify")));
    }

    /** Returns whether the goal that is running is bound to a phase, or to a later one. */
    boolean isBoundAfter(String phase) {
        String own = reactor.execution().getLifecyclePhase();
        return !reactor.isFromCommandLine()
                && (own == null || !PHASES.contains(own) || PHASES.indexOf(own) >= PHASES.indexOf(phase));
    }

    private boolean reaches(String phase) {
        return tasks().stream()
                .anyMatch(task -> task.equals(phase)
                        || (PHASES.contains(phase) && PHASES.indexOf(task) >= PHASES.indexOf(phase)));
    }

    private List<String> tasks() {
        List<String> given = reactor.session().getGoals();
        String byDefault = reactor.session().getTopLevelProject().getDefaultGoal();
        return given.isEmpty() && byDefault != null ? List.of(byDefault.strip().split("\\s+")) : given;
    }
}
