package org.stmatch.maven.report.data;

import java.util.Map;
import java.util.Optional;
import org.stmatch.internal.Figures;
import org.stmatch.maven.report.PolicyResults;
import org.stmatch.maven.report.ReportEntry;
import org.stmatch.maven.report.ResultColumn;
import org.stmatch.maven.report.SamplerProperties;
import org.stmatch.maven.report.VerifyReport;
import org.stmatch.verification.MeasureResult;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.ServiceOutcome;
import org.stmatch.verification.internal.model.TargetOutcome;
import org.stmatch.verification.internal.model.TypeOutcome;

/** The text of report.json. */
public final class JsonReport {
    private JsonReport() {}

    public static String of(VerifyReport report) {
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
                .put("fixtures", report.fixtures())
                .text();
    }

    private static Json settings(GateSettings settings) {
        Json json = new Json();
        settings.reported().forEach(json::put);
        return json;
    }

    private static Json result(PolicyResults.Row row, VerifyReport report) {
        PolicyResult result = row.result();
        Json json = new Json()
                .put("policy", result.policy())
                .put("fixture", result.fixture())
                .put("verdict", result.verdict())
                .put("message", result.message());
        for (ResultColumn column : ResultColumn.ALL) {
            Optional<?> value = column.value().apply(row);
            if (value.isPresent()
                    || column.gate().map(gate -> gate.inForce().test(report)).orElse(true)) {
                json.putOrNull(column.key(), value);
            }
        }
        return json.putEach("service", row.service().types(), JsonReport::service)
                .putEach("measures", result.measures(), JsonReport::measure)
                .putEach("targets", row.service().targets(), JsonReport::target)
                .putOrNull("unseenServiceLoss", row.service().unseen().map(ServiceOutcome.UnseenLoss::largest))
                .putOrNull("timeUnit", row.service().timeUnit())
                .put("warnings", result.warnings())
                .putOrNull("replay", replay(row.check()))
                .putOrNull("diagnosis", result.diagnosis());
    }

    private static Json service(TypeOutcome type) {
        return new Json()
                .put("type", type.type())
                .putOrNull("side", type.side())
                .put("served", type.served())
                .putOrNull("meanWait", type.meanWait())
                .putOrNull(
                        "waitQuantiles",
                        Optional.of(type.waitQuantiles())
                                .filter(waits -> !waits.isEmpty())
                                .map(JsonReport::quantiles))
                .putOrNull("servedChange", type.servedChange())
                .putOrNull("lateChange", type.lateChange())
                .putOrNull(
                        "logged",
                        type.logged()
                                .map(logged -> new Json()
                                        .put("served", logged.served())
                                        .putOrNull("meanWait", logged.meanWait())
                                        .putOrNull(
                                                "waitQuantiles",
                                                logged.longWait().map(wait -> quantiles(Map.of(0.95, wait))))));
    }

    private static Json measure(MeasureResult measure) {
        return new Json()
                .put("name", measure.name())
                .put("mean", measure.mean())
                .put("quantiles", quantiles(measure.quantiles()))
                .putOrNull("lateChange", measure.lateChange());
    }

    private static Json quantiles(Map<Double, Double> byLevel) {
        Json quantiles = new Json();
        byLevel.forEach((level, value) -> quantiles.put(Figures.significant(level, 2), value));
        return quantiles;
    }

    private static Json target(TargetOutcome target) {
        return new Json()
                .putOrNull("type", target.type())
                .putOrNull("side", target.side())
                .put("figure", target.figure())
                .put("quantile", target.quantile())
                .put(
                        target.spec().atLeast() ? "atLeast" : "atMost",
                        target.spec().limit())
                .put("verdict", target.verdict())
                .put("value", target.value());
    }

    private static Optional<String> replay(ReportEntry check) {
        return Optional.of(check.replay()).filter(command -> !command.isEmpty());
    }

    private static Json sampler(VerifyReport.SamplerRun run) {
        SamplerResult result = run.result();
        Json properties = new Json();
        for (SamplerProperty property : result.properties().keySet()) {
            properties.put(property.id(), SamplerProperties.verdict(result, property));
        }
        Json counterexamples = new Json();
        result.counterexamples().forEach((property, vector) -> counterexamples.put(property.id(), vector));
        return new Json()
                .put("sampler", result.sampler())
                .put("verdict", result.verdict())
                .put("message", result.message())
                .put("properties", properties)
                .put("required", result.required())
                .put("counterexamples", counterexamples)
                .put("detectableBias", result.detectableBias())
                .put("events", result.rows())
                .putOrNull("replay", replay(run.check()));
    }
}
