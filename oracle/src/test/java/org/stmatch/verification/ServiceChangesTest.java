package org.stmatch.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.stmatch.Interval;
import org.stmatch.logs.EventLog;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Pool;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.support.MissCount;

/** Each assertion on a verdict or a warning has a false-alarm rate of at most 0.001, unless it counts over seeds. */
class ServiceChangesTest {
    private static final long NEVER = Long.MAX_VALUE;
    private static final MatchingPolicy SERVES_ALL = Desks.refusingSmall(0, 0, random -> false);

    /** The size of a slow matcher's recording. */
    private static PolicyCheck against(PolicyCheck old, PolicyCheck changed) {
        return changed.named("desk")
                .minRatio(0)
                .baseline(old.named("desk").baselineArrivals(100_000).recordBaseline());
    }

    private static PolicyCheck onOrders(MatchingPolicy old, MatchingPolicy changed, int seed) {
        return against(
                        PolicyCheck.of(old).on(Desks.ORDERS).seed(seed),
                        PolicyCheck.of(changed).on(Desks.ORDERS).seed(seed))
                .maxRegression(0.2)
                .maxServiceLoss(0.02);
    }

    @Test
    void aStarvedClassIsNamedInAWarningAndFailsUnderALimit() {
        PolicyCheck check = against(
                PolicyCheck.ofPool(Desks.servingUpTo(2)).on(Desks.BUSY),
                PolicyCheck.ofPool(Desks.servingUpTo(1)).on(Desks.BUSY));

        PolicyResult warned = Desks.only(check);
        PolicyResult failed = Desks.only(check.maxServiceLoss(0.02));

        assertThat(warned.verdict()).isEqualTo(Verdict.PASS);
        assertThat(warned.warnings())
                .singleElement()
                .asString()
                .contains("support: 0.0% are served where", "set maxServiceLoss");
        assertThat(warned.service().get(2).servedChange().orElseThrow().contains(-0.5))
                .isTrue();
        assertThat(warned.service().get(1).servedChange().orElseThrow().contains(5.0 / 8 - 0.5))
                .isTrue();
        assertThat(failed.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(failed.message()).startsWith("1 type is worse off").doesNotContain("sales", "record");
        assertThat(Desks.only(check.maxServiceLoss(0.7))).satisfies(allowed -> {
            assertThat(allowed.verdict()).isEqualTo(Verdict.PASS);
            assertThat(allowed.warnings()).isEmpty();
        });
    }

    @Test
    void newestFirstFailsAgainstARivalThoughTheGainAndTheMeanWaitAreTheSame() {
        PolicyResult result = Desks.only(PolicyCheck.of(Desks.inOrder(true))
                .on(Desks.QUEUE)
                .compareWith(Desks.inOrder(false))
                .maxServiceLoss(0.02));

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.message()).containsPattern("caller: .* wait longer than");
        assertThat(result.lead().orElseThrow().contains(0)).isTrue();
        assertThat(result.service().get(0).servedChange().orElseThrow().contains(0))
                .isTrue();
    }

    /** If no one gives up, the order of service does not change a single reward. */
    @Test
    void anotherOrderIsSeenWhereEveryRunEarnsTheSame() {
        Market patient = Market.builder("patient")
                .offline("caller", 1, 1e-9)
                .online("agent", 1.25)
                .edge(0, 0, 1)
                .build();

        PolicyResult result = Desks.only(PolicyCheck.of(Desks.inOrder(true))
                .on(patient)
                .baseline(PolicyCheck.of(Desks.inOrder(false))
                        .on(patient)
                        .baselineArrivals(1_000_000)
                        .recordBaseline())
                .maxServiceLoss(0));

        assertThat(result.change()).contains(new Interval(0, 0, 0));
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
    }

    @Test
    void unchangedCodePassesAtAnyLimitAndSaysWhatItCouldHaveMissed() {
        PolicyResult result = Desks.only(onOrders(SERVES_ALL, SERVES_ALL, 1).maxServiceLoss(0));

        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.service())
                .extracting(TypeService::servedChange)
                .containsOnly(Optional.of(new Interval(0, 0, 0)));
        assertThat(result.message()).containsPattern("could have missed a loss in service of up to 0.\\d% for small");
    }

    @Test
    void aGainIsNotToBeRecordedWhileATypeLoses() {
        Market market = Market.builder("depot")
                .offline("van", 2, 0.25)
                .online("express", 1)
                .online("parcel", 10)
                .edge(0, 0, 20)
                .edge(0, 1, 3)
                .build();

        PolicyResult result = Desks.only(against(
                PolicyCheck.of(SERVES_ALL).on(market),
                PolicyCheck.of(Desks.refusingSmall(0, NEVER, random -> true)).on(market)));

        assertThat(result.change().orElseThrow().lower()).isPositive();
        assertThat(String.join("\n", result.warnings()))
                .contains("earns significantly more", "parcel: 0.0%")
                .doesNotContain("record");
    }

    @Test
    void theLibraryAdvisesWhatCanBeDoneWithoutMaven() {
        PolicyCheck lacking = against(
                PolicyCheck.of(SERVES_ALL).on(Desks.ORDERS),
                PolicyCheck.of(SERVES_ALL).on(Desks.ORDERS, Desks.QUEUE));

        assertThat(lacking.precision(1).report("queue").toString())
                .contains("PolicyCheck.recordBaseline", "Baseline.with")
                .doesNotContain("mvn");
    }

    @Test
    void aStartThatIsWorseIsNoLossAndALateLossIs() {
        PolicyResult early = Desks.only(onOrders(SERVES_ALL, Desks.refusingSmall(0, 2000, random -> true), 1));
        PolicyResult late = Desks.only(onOrders(SERVES_ALL, Desks.refusingSmall(5000, NEVER, random -> true), 1));

        assertThat(early.verdict()).as(early.message()).isEqualTo(Verdict.PASS);
        assertThat(early.warnings()).noneMatch(warning -> warning.contains("worse off"));
        assertThat(late.verdict()).isEqualTo(Verdict.FAIL);
    }

    /**
     * A gate that trusted the long run alone would be wrong on a quarter of the seeds in the first count, and on half
     * in the second.
     */
    @Test
    @Tag("slow")
    void aDrawInStartNeitherFailsARewriteNorHidesAFault() {
        MatchingPolicy byFirstBit = Desks.refusingSmall(0, NEVER, random -> random.nextInt(4) % 2 == 0);
        MatchingPolicy bySecondBit = Desks.refusingSmall(0, NEVER, random -> random.nextInt(4) / 2 == 0);
        IntPredicate rewriteFails =
                seed -> Desks.only(onOrders(byFirstBit, bySecondBit, seed)).verdict() == Verdict.FAIL;
        IntPredicate faultPasses = seed -> Desks.only(PolicyCheck.of(byFirstBit)
                                .on(Desks.ORDERS)
                                .seed(seed)
                                .compareWith(SERVES_ALL)
                                .maxRegression(0.2)
                                .maxServiceLoss(0.02))
                        .verdict()
                == Verdict.PASS;

        assertThat(MissCount.USUAL.assertRare("another draw", rewriteFails)).isLessThanOrEqualTo(2);
        assertThat(MissCount.USUAL.assertRare("a fault in half the starts", faultPasses))
                .isLessThanOrEqualTo(2);
    }

    /**
     * The limit is the true loss, which is the hardest at which a FAIL is wrong. A little under it, the gate fails
     * often.
     */
    @Test
    @Tag("slow")
    void aLossOnTheLimitFailsNoMoreOftenThanAlpha() {
        Market ample = Market.builder("ample")
                .offline("van", 30, 1)
                .online("big", 5)
                .online("small", 0.5)
                .edge(0, 0, 1)
                .edge(0, 1, 1)
                .build();
        MatchingPolicy drops = market -> random ->
                (type, queues) -> type == 1 && random.nextDouble() < 0.2 ? Optional.empty() : queues.oldest(0);
        BiFunction<Integer, Double, PolicyResult> check = (seed, limit) -> Desks.only(against(
                        PolicyCheck.of(SERVES_ALL).on(ample).seed(seed),
                        PolicyCheck.of(drops).on(ample).seed(seed))
                .alpha(MissCount.USUAL.alpha())
                .maxRegression(0.2)
                .maxServiceLoss(limit));

        MissCount.USUAL.assertRare("on the limit", seed -> {
            PolicyResult result = check.apply(seed, 0.2);
            return result.verdict() == Verdict.FAIL
                    || !result.service().get(2).servedChange().orElseThrow().contains(-0.2);
        });
        MissCount.USUAL.assertNoticed(
                "over the limit", seed -> check.apply(seed, 0.1).verdict() == Verdict.FAIL);
    }

    @Test
    void onALogAStarvedTypeFailsAndOneRowOfAThinTypeDoesNot() {
        EventLog.Builder log = EventLog.builder()
                .online("rare", 0.75)
                .online("rare", 1.75)
                .from(0)
                .to(100);
        IntStream.range(0, 100)
                .forEach(hour -> log.abandoned("van", hour, hour + 0.9)
                        .abandoned("van", hour, hour + 0.9)
                        .online("parcel", hour + 0.5));
        Market rates = Market.builder("log")
                .offline("van", 2, 1)
                .online("parcel", 1)
                .online("rare", 0.02)
                .edge(0, 0, 1)
                .edge(0, 1, 1)
                .build();
        Function<MatchingPolicy, Verdict> verdict = policy -> Desks.only(PolicyCheck.of(policy)
                        .on(ReplayMarket.of(rates, log.build()))
                        .minRatio(0)
                        .compareWith(SERVES_ALL)
                        .maxRegression(1)
                        .maxServiceLoss(0.02))
                .verdict();

        assertThat(verdict.apply(Desks.refusingSmall(2, NEVER, random -> true))).isEqualTo(Verdict.PASS);
        assertThat(verdict.apply(market -> random -> (type, queues) -> type == 0 ? Optional.empty() : queues.oldest(0)))
                .isEqualTo(Verdict.FAIL);
    }

    @Test
    void aChangedTickIsNamedBesideALossAndASlightOneIsHarmless() {
        GeneralMarket lobby = GeneralMarket.builder("lobby")
                .type("player", 3, 0.05)
                .link("player", "player", 1)
                .build();
        DoubleFunction<PolicyResult> withTick = tick -> Desks.only(against(
                        PolicyCheck.ofPool(pairingEvery(1)).on(lobby),
                        PolicyCheck.ofPool(pairingEvery(tick)).on(lobby))
                .maxServiceLoss(0.02));

        assertThat(withTick.apply(2).message())
                .contains("worse off", "the tick has changed since the baseline: it was 1, and is 2");
        assertThat(withTick.apply(1.01)).satisfies(slight -> {
            assertThat(slight.verdict()).isEqualTo(Verdict.PASS);
            assertThat(slight.warnings()).isEmpty();
        });
    }

    @Test
    void aLimitWithNothingToCompareWithGetsAWarning() {
        assertThat(Desks.only(PolicyCheck.of(SERVES_ALL).on(Desks.ORDERS).maxServiceLoss(0.02))
                        .warnings())
                .singleElement()
                .asString()
                .contains("nothing to compare with");
    }

    private static PoolPolicy pairingEvery(double tick) {
        return market -> random -> new Matchmaker() {
            @Override
            public void arrived(Node node, Pool pool) {
                if (node.id() == 0) {
                    pool.wakeAt(pool.now() + tick);
                }
            }

            @Override
            public void wake(Pool pool) {
                List<Node> players = pool.waiting(0);
                for (int second = 1; second < players.size(); second += 2) {
                    pool.match(players.get(second - 1), players.get(second));
                }
                pool.wakeAt(pool.now() + tick);
            }
        };
    }
}
