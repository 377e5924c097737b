package org.stmatch.maven.report;

import java.util.Optional;
import org.stmatch.verification.Diagnosis;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.internal.Settings;

/** The text of report.json. */
final class JsonReport {
    private JsonReport() {}

    static String of(VerifyReport report) {
        return new Json()
                .put("format", 1)
                .put("verdict", report.verdict())
                .put("errors", report.errors())
                .put("notices", report.notices())
                .putOrNull("settings", report.settings().map(JsonReport::settings))
                .putOrNull("baselineFile", report.baseline())
                .putOrNull("compareWith", report.compareWith())
                .putEach("results", report.rows(), row -> result(row, report))
                .putEach("samplers", report.samplers(), JsonReport::sampler)
                .putEach("fixtures", report.fixtures(), JsonReport::fixture)
                .text();
    }

    /** The thread count is left out, so that it cannot make two reports differ. */
    private static Json settings(Settings settings) {
        return new Json()
                .put("tolerance", settings.tolerance())
                .put("alpha", settings.alpha())
                .put("seed", settings.seed())
                .put("maxArrivals", settings.maxArrivals())
                .put("maxRegression", settings.maxRegression());
    }

    private static Json result(PolicyRun.Row row, VerifyReport report) {
        PolicyResult result = row.result();
        Json json = new Json()
                .put("policy", result.policy())
                .put("fixture", result.fixture())
                .put("verdict", result.verdict())
                .put("message", result.message())
                .put("benchmark", result.benchmark().id())
                .putOrNull("bound", Optional.of(result.bound()).filter(bound -> bound > 0))
                .put("minRatio", result.minRatio())
                .put("arrivals", result.arrivals())
                .putOrNull("gain", result.gain().map(Json::of))
                .putOrNull("ratio", result.ratio().map(Json::of));
        if (report.baseline().isPresent() || result.change().isPresent()) {
            json.putOrNull("change", result.change().map(Json::of));
        }
        if (report.compareWith().isPresent() || result.lead().isPresent()) {
            json.putOrNull("lead", result.lead().map(Json::of));
        }
        return json.put("warnings", result.warnings())
                .putOrNull("replay", replay(row.check()))
                .putOrNull("diagnosis", result.diagnosis().map(JsonReport::diagnosis));
    }

    private static Optional<String> replay(Check check) {
        return Optional.of(check.replay()).filter(command -> !check.passed() && !command.isEmpty());
    }

    private static Json diagnosis(Diagnosis diagnosis) {
        return new Json()
                .put("largestCause", diagnosis.largestCause())
                .putEach(
                        "onlineTypes",
                        diagnosis.onlineTypes(),
                        type -> new Json()
                                .put("name", type.name())
                                .put("gain", type.gain())
                                .put("plannedGain", type.plannedGain())
                                .put("foundNoOne", type.foundNoOne())
                                .put("declined", type.declined())
                                .putOrNull(
                                        "gainChange",
                                        type.gainChange().stream().boxed().findFirst()))
                .putEach(
                        "edges",
                        diagnosis.edges(),
                        edge -> new Json()
                                .put("offline", edge.offline())
                                .put("online", edge.online())
                                .put("reward", edge.reward())
                                .put("matchRate", edge.matchRate())
                                .put("plannedMatchRate", edge.plannedMatchRate()))
                .putEach(
                        "offlineTypes",
                        diagnosis.offlineTypes(),
                        type -> new Json()
                                .put("name", type.name())
                                .put("abandoned", type.abandoned())
                                .put("plannedAbandoned", type.plannedAbandoned())
                                .put("meanWait", type.meanWait())
                                .put("meanQueue", type.meanQueue()));
    }

    private static Json sampler(VerifyReport.SamplerRun run) {
        SamplerResult result = run.result();
        Json properties = new Json();
        for (SamplerProperty property : SamplerProperty.values()) {
            properties.put(property.id(), SamplerProperties.verdict(result, property));
        }
        Json counterexamples = new Json();
        result.counterexamples().forEach((property, vector) -> counterexamples.put(property.id(), vector));
        return new Json()
                .put("sampler", result.sampler())
                .put("verdict", result.verdict())
                .put("message", result.message())
                .put("properties", properties)
                .put(
                        "required",
                        result.required().stream().map(SamplerProperty::id).toList())
                .put("counterexamples", counterexamples)
                .put("detectableBias", result.detectableBias())
                .putEach(
                        "events",
                        result.rows(),
                        event -> new Json()
                                .put("property", event.property().id())
                                .put("probabilities", event.probabilities())
                                .put("event", event.event())
                                .put("expected", event.expected())
                                .put("observed", event.observed())
                                .put("samples", event.samples()))
                .putOrNull("replay", replay(run.check()));
    }

    private static Json fixture(VerifyReport.Fixture fixture) {
        return new Json()
                .put("fixture", fixture.name())
                .put("description", fixture.description())
                .putEach(
                        "references",
                        fixture.references(),
                        reference ->
                                new Json().put("policy", reference.policy()).put("ratio", Json.of(reference.ratio())));
    }
}
