package org.stmatch.maven.fork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidClassException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.stmatch.Bracket;
import org.stmatch.Interval;
import org.stmatch.fixtures.SyntheticMarkets;
import org.stmatch.logs.EventLog;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.maven.report.Results;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.Diagnosis;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.DiagnosisData;
import org.stmatch.verification.internal.model.PolicyOutcome;

class CodecTest {
    private static byte[] bytesOf(Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Codec.write(value, bytes);
        return bytes.toByteArray();
    }

    private static Object copyOf(Object value) throws IOException {
        return Codec.read(new ByteArrayInputStream(bytesOf(value)));
    }

    @Test
    void keepsEveryBitOfAnOutcome() throws IOException {
        List<Diagnosis.OnlineRow> rows = new ArrayList<>(List.of(
                new Diagnosis.OnlineRow("Zürich", 0.1 + 0.2, Double.MIN_VALUE, -0.0, Double.NaN, OptionalDouble.of(-1)),
                new Diagnosis.OnlineRow("a|b", 1, 2, 0, 0, OptionalDouble.empty())));
        PolicyOutcome outcome = new PolicyOutcome(
                "p",
                "f",
                Verdict.FAIL,
                "NUL \0, half a pair \ud800, and long: " + "x".repeat(70_000),
                Benchmark.QUEUE_BOUND,
                1.0 / 3,
                0.5,
                Long.MAX_VALUE,
                3,
                0.5,
                0.2,
                Optional.of(new Interval(2, 1, 3)),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.of(new Bracket(0.5, Double.POSITIVE_INFINITY)),
                Results.service("Zürich", Verdict.FAIL),
                Optional.of(new DiagnosisData(
                        "cause", Collections.unmodifiableList(rows.subList(0, 2)), List.of(), List.of())),
                List.of("warning"),
                Optional.of(7L));

        assertThat(copyOf(outcome)).isEqualTo(outcome);
    }

    @Test
    void sendsAMillionEdgesInSixteenBytesEach() throws IOException {
        Market market = SyntheticMarkets.dense(1000, 1);
        byte[] bytes = bytesOf(market);

        assertThat(market.edges()).hasSize(1_000_000);
        assertThat(bytes.length).isLessThan(16_100_000);
        assertThat(Codec.read(new ByteArrayInputStream(bytes))).isEqualTo(market);
    }

    @Test
    void aScenarioKeepsItsLogOrItsPool() throws IOException {
        Market rates = Market.builder("vans")
                .offline("van", 1, 1)
                .online("parcel", 1)
                .edge(0, 0, 1)
                .build();
        EventLog log =
                EventLog.builder().abandoned("van", 0, 2).online("parcel", 1).build();
        Scenario replay = Scenario.of(ReplayMarket.of(rates, log));
        Scenario pool = Scenario.of(
                GeneralMarket.builder("club").type("a", 2, 1).link("a", "a", 1).build());

        assertThat(copyOf(replay)).isEqualTo(replay);
        assertThat(copyOf(pool)).isEqualTo(pool);
    }

    @Test
    void refusesClassesThatAreNeitherOursNorTheJdksBase() {
        assertThatThrownBy(() -> copyOf(new java.sql.Date(0))).isInstanceOf(InvalidClassException.class);
    }
}
