package org.stmatch.maven.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.internal.Figures;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.overview.ReferenceRatio;

/**
 * All that one run of {@code verify} found.
 *
 * @param errors what kept the run from checking all that it should have
 */
public record VerifyReport(
        List<PolicyResults.Row> rows,
        List<SamplerRun> samplers,
        List<Fixture> fixtures,
        List<String> notices,
        List<String> errors,
        Optional<GateSettings> settings,
        Optional<String> baseline,
        Optional<String> compareWith) {
    private static final String NOTHING_CHECKED = "no policy or sampler was checked";

    /** Starts an empty report. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the gravest verdict. A run that met an error, or that checked nothing, is an ERROR. */
    public Verdict verdict() {
        return errors.isEmpty() ? counts().verdict() : Verdict.ERROR;
    }

    public boolean hasReplayCommand() {
        return checks().stream().anyMatch(entry -> !entry.replay().isEmpty());
    }

    boolean hasBaseline() {
        return baseline.isPresent();
    }

    boolean hasRival() {
        return compareWith.isPresent();
    }

    /** Returns the run in a line, such as {@code 15 checks: 2 failed, 13 passed}. */
    public String summary() {
        int checks = rows.size() + samplers.size();
        if (checks == 0) {
            return NOTHING_CHECKED;
        }
        return (errors.isEmpty() ? "" : "the run is incomplete; ") + Figures.count(checks, "check") + ": "
                + counts().words();
    }

    public List<PolicyResults> policies() {
        Map<String, List<PolicyResults.Row>> byPolicy = rows.stream()
                .collect(Collectors.groupingBy(row -> row.result().policy(), LinkedHashMap::new, Collectors.toList()));
        return byPolicy.entrySet().stream()
                .map(entry -> new PolicyResults(entry.getKey(), entry.getValue()))
                .toList();
    }

    public List<SamplerResult> samplerResults() {
        return samplers.stream().map(SamplerRun::result).toList();
    }

    public List<ReportEntry> checks() {
        return Stream.concat(
                        rows.stream().map(PolicyResults.Row::check),
                        samplers.stream().map(SamplerRun::check))
                .toList();
    }

    public Fixture fixture(String name) {
        return fixtures.stream()
                .filter(entry -> entry.fixture().equals(name))
                .findFirst()
                .orElse(new Fixture(name, "", List.of()));
    }

    /** Returns the notices, and then each of the results' warnings once, with the checks that raised it. */
    public List<String> warnings() {
        Map<String, List<ReportEntry>> raisers = new LinkedHashMap<>();
        for (PolicyResults.Row row : rows) {
            for (String warning : row.result().warnings()) {
                raisers.computeIfAbsent(warning, key -> new ArrayList<>()).add(row.check());
            }
        }
        List<String> warnings = new ArrayList<>(notices);
        raisers.forEach((warning, checks) -> warnings.add(describe(checks) + ": " + warning));
        return warnings;
    }

    private static String describe(List<ReportEntry> checks) {
        List<String> policies =
                checks.stream().map(ReportEntry::subject).distinct().toList();
        List<String> fixtures = checks.stream()
                .flatMap(check -> check.fixture().stream())
                .distinct()
                .toList();
        return checks.size() == policies.size() * fixtures.size()
                ? Text.some(policies, 2) + " on " + Text.some(fixtures, 4)
                : Text.some(checks.stream().map(ReportEntry::title).toList(), 3);
    }

    private VerdictCounts counts() {
        return new VerdictCounts(checks().stream().map(ReportEntry::verdict).toList());
    }

    public record Fixture(String fixture, String description, List<ReferenceRatio> references) {}

    public record SamplerRun(SamplerResult result, String replay) {
        public ReportEntry check() {
            return new ReportEntry(
                    result.verdict(),
                    result.sampler(),
                    Optional.empty(),
                    result.message(),
                    result.verdict() == Verdict.PASS ? "" : replay);
        }
    }

    /** Collects a run's findings as they come. It can be built at any point, and more than once. */
    public static final class Builder {
        private final List<Map.Entry<PolicyResult, String>> results = new ArrayList<>();
        private final List<SamplerRun> samplers = new ArrayList<>();
        private final List<Fixture> fixtures = new ArrayList<>();
        private final List<String> notices = new ArrayList<>();
        private final List<String> errors = new ArrayList<>();
        private Optional<GateSettings> settings = Optional.empty();
        private Optional<String> baseline = Optional.empty();
        private Optional<String> compareWith = Optional.empty();

        private Builder() {}

        /** Gives the settings as the user chose them, before {@code alpha} is shared among the fixtures. */
        public Builder settings(GateSettings chosen) {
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
            fixtures.add(new Fixture(name, description, List.copyOf(references)));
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
            double maxRegression = settings.orElse(GateSettings.defaults()).maxRegression();
            boolean empty = results.isEmpty() && samplers.isEmpty() && errors.isEmpty();
            return new VerifyReport(
                    results.stream()
                            .map(entry -> new PolicyResults.Row(entry.getKey(), entry.getValue(), maxRegression))
                            .toList(),
                    List.copyOf(samplers),
                    List.copyOf(fixtures),
                    List.copyOf(notices),
                    empty ? List.of(NOTHING_CHECKED) : List.copyOf(errors),
                    settings,
                    baseline,
                    compareWith);
        }
    }
}
