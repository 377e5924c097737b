package org.stmatch.maven.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.ReferenceRatio;
import org.stmatch.verification.internal.Settings;

/** All that one run of {@code verify} found. Immutable. */
public final class VerifyReport {
    private static final String NOTHING_CHECKED = "no policy or sampler was checked";

    private final List<PolicyRun.Row> rows;
    private final List<SamplerRun> samplers;
    private final Map<String, Fixture> fixtures;
    private final List<String> notices;
    private final List<String> errors;
    private final Optional<Settings> settings;
    private final Optional<String> baseline;
    private final Optional<String> compareWith;

    private VerifyReport(Builder builder) {
        settings = builder.settings;
        baseline = builder.baseline;
        compareWith = builder.compareWith;
        rows = builder.results.stream()
                .map(entry -> new PolicyRun.Row(entry.getKey(), entry.getValue(), maxRegression()))
                .toList();
        samplers = List.copyOf(builder.samplers);
        fixtures = new LinkedHashMap<>(builder.fixtures);
        notices = List.copyOf(builder.notices);
        boolean empty = rows.isEmpty() && samplers.isEmpty() && builder.errors.isEmpty();
        errors = empty ? List.of(NOTHING_CHECKED) : List.copyOf(builder.errors);
    }

    /** Starts an empty report. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the gravest verdict. A run that met an error, or that checked nothing, is an ERROR. */
    public Verdict verdict() {
        return errors.isEmpty() ? tally().verdict() : Verdict.ERROR;
    }

    /** Returns the run in a line, such as {@code 15 checks: 2 failed, 13 passed}. */
    public String summary() {
        int checks = rows.size() + samplers.size();
        if (checks == 0) {
            return NOTHING_CHECKED;
        }
        return (errors.isEmpty() ? "" : "the run is incomplete; ") + Text.count(checks, "check") + ": "
                + tally().words();
    }

    List<PolicyRun.Row> rows() {
        return rows;
    }

    List<PolicyRun> policies() {
        Map<String, List<PolicyRun.Row>> byPolicy = rows.stream()
                .collect(Collectors.groupingBy(row -> row.result().policy(), LinkedHashMap::new, Collectors.toList()));
        return byPolicy.entrySet().stream()
                .map(entry -> new PolicyRun(entry.getKey(), entry.getValue()))
                .toList();
    }

    List<SamplerRun> samplers() {
        return samplers;
    }

    List<SamplerResult> samplerResults() {
        return samplers.stream().map(SamplerRun::result).toList();
    }

    List<Check> checks() {
        return Stream.concat(
                        rows.stream().map(PolicyRun.Row::check),
                        samplers.stream().map(SamplerRun::check))
                .toList();
    }

    Collection<Fixture> fixtures() {
        return fixtures.values();
    }

    Fixture fixture(String name) {
        return fixtures.getOrDefault(name, new Fixture(name, "", List.of()));
    }

    List<String> notices() {
        return notices;
    }

    /** Returns what kept the run from checking all that it should have. */
    List<String> errors() {
        return errors;
    }

    Optional<Settings> settings() {
        return settings;
    }

    double maxRegression() {
        return settings.map(Settings::maxRegression).orElse(Settings.DEFAULT_MAX_REGRESSION);
    }

    Optional<String> baseline() {
        return baseline;
    }

    Optional<String> compareWith() {
        return compareWith;
    }

    /** Returns the notices, and then each of the results' warnings once, with the checks that raised it. */
    List<String> warnings() {
        Map<String, List<Check>> raisers = new LinkedHashMap<>();
        for (PolicyRun.Row row : rows) {
            for (String warning : row.result().warnings()) {
                raisers.computeIfAbsent(warning, key -> new ArrayList<>()).add(row.check());
            }
        }
        List<String> warnings = new ArrayList<>(notices);
        raisers.forEach((warning, checks) -> warnings.add(describe(checks) + ": " + warning));
        return warnings;
    }

    private static String describe(List<Check> checks) {
        List<String> policies = checks.stream().map(Check::subject).distinct().toList();
        List<String> fixtures = checks.stream()
                .flatMap(check -> check.fixture().stream())
                .distinct()
                .toList();
        return checks.size() == policies.size() * fixtures.size()
                ? Text.some(policies, 2) + " on " + Text.some(fixtures, 4)
                : Text.some(checks.stream().map(Check::title).toList(), 3);
    }

    private Tally tally() {
        return new Tally(checks().stream().map(Check::verdict).toList());
    }

    record Fixture(String name, String description, List<ReferenceRatio> references) {}

    record SamplerRun(SamplerResult result, String replay) {
        Check check() {
            return new Check(result.verdict(), result.sampler(), Optional.empty(), result.message(), replay);
        }
    }

    /** Collects a run's findings as they come. It can be built at any point, and more than once. */
    public static final class Builder {
        private final List<Map.Entry<PolicyResult, String>> results = new ArrayList<>();
        private final List<SamplerRun> samplers = new ArrayList<>();
        private final Map<String, Fixture> fixtures = new LinkedHashMap<>();
        private final List<String> notices = new ArrayList<>();
        private final List<String> errors = new ArrayList<>();
        private Optional<Settings> settings = Optional.empty();
        private Optional<String> baseline = Optional.empty();
        private Optional<String> compareWith = Optional.empty();

        private Builder() {}

        /** Gives the settings as the user chose them, before {@code alpha} is shared among the fixtures. */
        public Builder settings(Settings chosen) {
            settings = Optional.of(chosen);
            return this;
        }

        /** Says that the run was compared with a baseline file, best named relative to the project. */
        public Builder baseline(String file) {
            baseline = Optional.of(file);
            return this;
        }

        /** Says that the policies were compared with the named one. */
        public Builder compareWith(String policy) {
            compareWith = Optional.of(policy);
            return this;
        }

        /** Describes a fixture, with the reference policies' ratios on it, if any. */
        public Builder fixture(String name, String description, List<ReferenceRatio> references) {
            fixtures.put(name, new Fixture(name, description, List.copyOf(references)));
            return this;
        }

        /** Adds a policy's result, with the command that repeats it, which is shown unless it passed. */
        public Builder result(PolicyResult result, String replay) {
            results.add(Map.entry(result, replay));
            return this;
        }

        /** Adds a sampler's result, with the command that repeats it, which is shown unless it passed. */
        public Builder sampler(SamplerResult result, String replay) {
            samplers.add(new SamplerRun(result, replay));
            return this;
        }

        /** Adds something that deserves attention without changing the verdict. */
        public Builder notice(String text) {
            notices.add(text);
            return this;
        }

        /** Adds an error of the run as a whole, such as an unreadable fixture. The verdict becomes ERROR. */
        public Builder error(String message) {
            errors.add(message);
            return this;
        }

        /** Returns the report on all that was added so far. */
        public VerifyReport build() {
            return new VerifyReport(this);
        }
    }
}
