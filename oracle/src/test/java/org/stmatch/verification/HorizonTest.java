package org.stmatch.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.support.MissCount;

/**
 * What the gate on the ratio says of later times. Each assertion on a verdict has a false-alarm rate of at most 0.001,
 * and the count has that of {@link MissCount}.
 */
class HorizonTest {
    private static PolicyResult only(PolicyCheck check) {
        return check.report().results().get(0);
    }

    private static Market patient(double departureRate) {
        return Market.builder("patient")
                .offline("job", 0.7, departureRate)
                .online("worker", 1)
                .edge(0, 0, 1)
                .build();
    }

    /** Greedy, until its queue once passes a cap. It never recovers, so its long-run gain is 0. */
    private static MatchingPolicy collapsingAbove(int cap) {
        return market -> random -> (type, queues) -> queues.size(0) > cap ? Optional.empty() : queues.oldest(0);
    }

    /** Dropping 7% takes the ratio from 0.8165 to 0.7835, by the birth-death chain: just under what a PASS allows. */
    @Test
    @Tag("slow")
    void aDropAtTheStatedHorizonIsCaughtAndOneAtTwiceThatIsNot() {
        Market depot = Market.builder("depot")
                .offline("van", 2, 1)
                .online("parcel", 2)
                .edge(0, 0, 1)
                .build();
        BiFunction<Integer, Double, PolicyResult> droppingFrom =
                (seed, age) -> only(PolicyCheck.of(market -> random -> {
                            long[] made = {0};
                            return (type, queues) -> ++made[0] > 2 * age && random.nextDouble() < 0.07
                                    ? Optional.empty()
                                    : queues.oldest(0);
                        })
                        .on(depot)
                        .minRatio(0.7895)
                        .alpha(MissCount.USUAL.alpha())
                        .precision(1)
                        .maxArrivals(400_000)
                        .seed(seed));
        double horizon = droppingFrom.apply(0, Double.POSITIVE_INFINITY).horizon();

        assertThat(2 * horizon).as("in decisions").isGreaterThan(6500);
        MissCount.USUAL.assertRare(
                "at the horizon", seed -> droppingFrom.apply(seed, horizon).verdict() == Verdict.PASS);
        MissCount.USUAL.assertNoticed(
                "at the probe's end",
                seed -> droppingFrom.apply(seed, 1.95 * horizon).verdict() == Verdict.PASS);
    }

    @Test
    void aPassUnderTheMarketsOwnWarmUpSaysSo() {
        PolicyResult result =
                only(PolicyCheck.of(collapsingAbove(60)).on(patient(1e-4)).precision(1));

        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("the horizon is under the market's own warm-up, 98000", "set horizon");
    }

    @Test
    @Tag("slow")
    void refiningWaitsOutTheMarketsOwnWarmUp() {
        PolicyResult sound =
                only(PolicyCheck.of(collapsingAbove(1000)).on(patient(5e-6)).precision(0.5));
        PolicyResult collapsing =
                only(PolicyCheck.of(collapsingAbove(22)).on(patient(1e-4)).precision(0.5));

        assertThat(sound.warnings()).isEmpty();
        assertThat(sound.horizon()).isGreaterThan(7 / 5e-6);
        assertThat(collapsing.verdict()).as(collapsing.message()).isEqualTo(Verdict.FAIL);
    }

    /** The backlog grows until it outscores the paid work. It then takes over 0.7 of the workers, by flow balance. */
    @Test
    @Tag("slow")
    void aQueueThatPaysNothingButDivertsDemandIsWaitedFor() {
        DoubleFunction<Market> withBacklog = departureRate -> Market.builder("backlog")
                .offline("paid", 3, 1)
                .offline("backlog", 0.9, departureRate)
                .online("worker", 1)
                .edge(0, 0, 1)
                .edge(1, 0, 0)
                .build();
        PolicyCheck scoring = PolicyCheck.of(market -> random ->
                        (type, queues) -> queues.oldest(queues.size(0) > 0 && queues.size(1) < 20_000 ? 0 : 1))
                .precision(1);
        PolicyResult tooSlow = only(scoring.on(withBacklog.apply(1e-9)));

        assertThat(only(scoring.on(withBacklog.apply(2e-5))).verdict()).isEqualTo(Verdict.FAIL);
        assertThat(tooSlow.warnings()).singleElement().asString().contains("too long to simulate");
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 10, 20, 200})
    void aReserveOnVeryPatientSupplyPasses(int reserve) {
        Market depot = Market.builder("depot")
                .offline("van", 1, 1e-8)
                .online("urgent", 0.5)
                .online("routine", 2)
                .edge(0, 0, 10)
                .edge(0, 1, 1)
                .build();
        PolicyResult result = only(PolicyCheck.of(market -> random ->
                        (type, queues) -> type == 0 || queues.size(0) > reserve ? queues.oldest(0) : Optional.empty())
                .on(depot)
                .precision(1));

        assertThat(result.verdict()).as(result.message()).isEqualTo(Verdict.PASS);
        assertThat(result.decisions()).isLessThan(1_500_000);
    }
}
