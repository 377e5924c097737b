package org.stmatch.maven.report.data;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.stmatch.maven.report.Results;
import org.stmatch.maven.report.VerifyReport;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.samplers.SamplerOutcome;

public class JsonReportTest {
    private static final List<String> RESULT_KEYS =
            List.of("policy", "fixture", "verdict", "message", "benchmark", "bound", "arrivals", "gain", "ratio");

    @Test
    void everyResultHasThePromisedKeys() throws IOException {
        JsonNode report = parse(Results.mixed());

        assertThat(report.get("format").intValue()).isEqualTo(1);
        assertThat(report.get("verdict").textValue()).isEqualTo("ERROR");
        assertThat(report.get("samplers").isArray()).isTrue();
        assertThat(report.get("results"))
                .hasSize(4)
                .allSatisfy(result -> assertThat(result.fieldNames())
                        .toIterable()
                        .containsAll(RESULT_KEYS)
                        .doesNotContain("change", "lead"));
        assertThat(report.at("/results/0/benchmark").textValue()).isEqualTo("online-lp");
        assertThat(report.at("/results/0/arrivals").longValue()).isEqualTo(3_000_000_000L);
        assertThat(report.at("/results/0/ratio/lower").doubleValue()).isEqualTo(0.9 - 0.002);
        assertThat(report.at("/results/3/ratio").isNull()).isTrue();
    }

    @Test
    void withABaselineEveryResultHasAChange() throws IOException {
        JsonNode report = parse(Results.with(Results.unmeasured("p", "f", Verdict.ERROR, "no entry"))
                .baseline("baseline.json")
                .build());

        assertThat(report.at("/results/0/change").isNull()).isTrue();
    }

    @Test
    void aFigureThatIsNotFiniteIsNull() throws IOException {
        JsonNode diagnosis = parse(Results.mixed()).at("/results/0/diagnosis");

        assertThat(diagnosis.at("/onlineTypes/0/declined").isNull()).isTrue();
        assertThat(diagnosis.at("/offlineTypes/0/meanWait").isNull()).isTrue();
    }

    @Test
    void aSamplerThatDidNotRunStillHasEveryProperty() throws IOException {
        JsonNode properties = parse(Results.with()
                        .sampler(SamplerOutcome.error("s", "hung"), "")
                        .build())
                .at("/samplers/0/properties");

        assertThat(properties.fieldNames())
                .toIterable()
                .containsExactly("well-formed", "marginals", "prefix", "size", "negative-correlation");
        assertThat(properties).extracting(JsonNode::textValue).containsOnly("ERROR");
    }

    /** {@code Double.toString} gives 1.9999999999999998E23 for this before JDK 19. */
    @Test
    void digitsDoNotDependOnTheJdk() {
        assertThat(new Json().put("x", 2e23).text()).isEqualTo("{\n  \"x\": 2.0E23\n}\n");
    }

    public static JsonNode parse(VerifyReport report) throws IOException {
        return new ObjectMapper().readTree(JsonReport.of(report));
    }
}
