package org.stmatch.maven.goal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.maven.command.Command;
import org.stmatch.verification.internal.model.PolicyOutcome;

/**
 * Writes the commands that repeat one check.
 *
 * @param command the words that run {@code verify} on this module
 * @param given the parameters on this run's command line, without {@code stmatch.}
 * @param leftOut the names of other properties on the command line, whose values may be secret
 * @param configured which of policies, samplers and only are set, anywhere
 * @param windows whether to quote for Windows rather than for a POSIX shell
 */
public record RerunCommands(
        List<String> command, Map<String, String> given, Set<String> leftOut, Set<String> configured, boolean windows) {
    private static final Pattern PLAIN = Pattern.compile("[\\w@+=:,./-]+");

    private static final Set<String> NAME_CLASSES = Set.of("policies", "samplers", "compareWith");
    private static final Pattern NESTING = Pattern.compile("(?<=[\\p{L}\\d_])\\$(?=\\p{L})");

    Optional<String> leftOutNotice() {
        return leftOut.isEmpty()
                ? Optional.empty()
                : Optional.of("the replay commands leave out what may be secret; add again "
                        + leftOut.stream().sorted().map("-D"::concat).collect(Collectors.joining(", ")));
    }

    String policy(String policy, String fixture) {
        Map<String, String> changes = subject("policies", policy, "samplers");
        changes.put("only", fixture);
        return line(changes);
    }

    /** Returns the command for an outcome, which stops where the clock stopped it. */
    String policy(PolicyOutcome outcome) {
        return outcome.stoppedAfterSteps()
                .map(steps -> with("stopAfterSteps", steps.toString()))
                .orElse(this)
                .policy(outcome.policy(), outcome.fixture());
    }

    String sampler(String sampler) {
        return line(subject("samplers", sampler, "policies"));
    }

    /** Returns these commands with the change gate off, for a check that the baseline has no entry for. */
    RerunCommands withoutBaseline() {
        return with("useBaseline", "false");
    }

    private RerunCommands with(String parameter, String value) {
        Map<String, String> more = new HashMap<>(given);
        more.put(parameter, value);
        return new RerunCommands(command, more, leftOut, configured, windows);
    }

    String counterexample(String policy, String file) {
        Map<String, String> changes = subject("policies", policy, "samplers");
        changes.put("fixtures", file);
        changes.put("standardFixtures", "false");
        if (configured.contains("only")) {
            changes.put("only", "");
        }

        return line(changes);
    }

    private Map<String, String> subject(String parameter, String name, String otherKind) {
        Map<String, String> changes = new LinkedHashMap<>(Map.of(parameter, name));
        if (name.equals(Command.POLICY) && leftOut.contains("stmatch.command")) {
            // Without this, the replay would run the POM's program, and might pass.
            changes.put("command", "...");
        }
        if (configured.contains(otherKind)) {
            changes.put(otherKind, "");
        }
        return changes;
    }

    private String line(Map<String, String> changes) {
        new TreeMap<>(given).forEach(changes::putIfAbsent);
        Stream<String> properties =
                changes.entrySet().stream().map(entry -> "-Dstmatch." + entry.getKey() + "=" + typed(entry));
        return Stream.concat(command.stream(), properties).map(this::quote).collect(Collectors.joining(" "));
    }

    /** PowerShell and Maven 4 would take {@code $Inner} for a variable, and discovery accepts a dot as well. */
    private static String typed(Map.Entry<String, String> parameter) {
        return NAME_CLASSES.contains(parameter.getKey())
                ? NESTING.matcher(parameter.getValue()).replaceAll(".")
                : parameter.getValue();
    }

    private String quote(String word) {
        if (windows) {
            // PowerShell splits a bare -Da.b=c at the dot.
            return PLAIN.matcher(word).matches() && !word.startsWith("-D")
                    ? word
                    : '"' + word.replace("\"", "\"\"") + '"';
        }
        if (PLAIN.matcher(word).matches()) {
            return word;
        }
        int value = word.startsWith("-D") ? word.indexOf('=') + 1 : 0;
        if (value > 0 && !PLAIN.matcher(word.substring(0, value)).matches()) {
            value = 0;
        }
        return word.substring(0, value) + "'" + word.substring(value).replace("'", "'\\''") + "'";
    }
}
