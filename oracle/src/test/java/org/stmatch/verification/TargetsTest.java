package org.stmatch.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.stmatch.Interval;
import org.stmatch.logs.EventLog;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.market.Market;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.support.MissCount;

/**
 * Each assertion on a verdict or an interval has a false-alarm rate of at most 0.001. ServiceValuesTest counts them.
 */
class TargetsTest {
    private static final long NEVER = Long.MAX_VALUE;
    private static final MatchingPolicy GREEDY = ReferencePolicies.greedy();
    private static final Target SMALL_SERVED = Target.served().type("small").atLeast(0.4);

    @Test
    void aFailureReadsLikeThePromise() {
        PolicyResult result = Desks.only(PolicyCheck.ofPool(Desks.servingUpTo(2))
                .on(Desks.BUSY)
                .target(Target.served().type("support").atLeast(0.8))
                .target(Target.served().type("agent").atLeast(0.8)));

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.targets()).extracting(TargetResult::verdict).containsExactly(Verdict.FAIL, Verdict.PASS);
        assertThat(result.message().lines().findFirst().orElseThrow())
                .matches("support: (49|50|51)% are served \\(\\d+% to \\d+%\\); at least 80% is required");
    }

    @Test
    void onlyAQuantileTellsNewestFirstFromOldestFirst() {
        Function<Boolean, List<Verdict>> verdicts = newestFirst -> Desks.only(PolicyCheck.of(Desks.inOrder(newestFirst))
                        .on(Desks.QUEUE)
                        .target(Target.waitTime().atMost(4))
                        .target(Target.waitTime().type("*").quantile(0.95).atMost(11))
                        .target(Target.waitTime().quantile(0.5).atLeast(1.5))
                        .target(Target.served().side("online").atMost(0.9)))
                .targets()
                .stream()
                .map(TargetResult::verdict)
                .toList();

        assertThat(verdicts.apply(false)).hasSize(4).containsOnly(Verdict.PASS);
        assertThat(verdicts.apply(true)).containsExactly(Verdict.PASS, Verdict.FAIL, Verdict.FAIL, Verdict.PASS);
    }

    @Test
    void aNodeThatIsStarvedAndNeverLeavesCounts() {
        Market market = Market.builder("starved")
                .offline("van", 2, 1)
                .offline("forgotten", 0.1, 1e-9)
                .online("parcel", 1)
                .edge(0, 0, 1)
                .edge(1, 0, 0)
                .build();
        PolicyCheck check = PolicyCheck.of(unused -> random -> (type, queues) -> queues.oldest(0))
                .on(market);
        Target wait = Target.waitTime().type("forgotten");

        for (Target target : List.of(wait.quantile(0.95).atMost(500), wait.atMost(2000))) {
            TargetResult result = Desks.only(check.target(target)).targets().get(0);
            assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
            assertThat(result.value().upper()).isGreaterThan(0.99e9);
        }
        TypeService service = Desks.only(check).service().get(1);
        assertThat(service.served().estimate()).isZero();
        assertThat(service.meanWait().orElseThrow().upper()).isGreaterThan(0.99e9);
    }

    @Test
    void theProbeCatchesATypeThatIsStarvedLater() {
        PolicyResult result = Desks.only(PolicyCheck.of(Desks.refusingSmall(5000, NEVER, random -> true))
                .on(Desks.ORDERS)
                .target(SMALL_SERVED));

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.warnings())
                .anyMatch(warning -> warning.startsWith("the share served of small has not settled"));
    }

    @Test
    void aPolicyThatOnlyStartsBadlyMeetsItsTarget() {
        assertThat(Desks.only(PolicyCheck.of(Desks.refusingSmall(0, 2000, random -> true))
                                .on(Desks.ORDERS)
                                .target(SMALL_SERVED))
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }

    /** In a sound start next to no caller waits 25, and in an idle one 61% do. So over 2% do in all. */
    @Test
    void aFaultInAFewStartsDoesNotPass() {
        MatchingPolicy sometimesIdle = market -> random -> {
            boolean idle = random.nextInt(25) == 0;
            return (type, queues) -> idle ? Optional.empty() : queues.oldest(0);
        };
        PolicyCheck check = PolicyCheck.of(sometimesIdle)
                .on(Desks.QUEUE)
                .minRatio(0)
                .alpha(MissCount.USUAL.alpha())
                .maxArrivals(300_000)
                .target(Target.waitTime().quantile(0.99).atMost(25));

        MissCount.USUAL.assertRare(
                "a rare idle start", seed -> Desks.only(check.seed(seed)).verdict() == Verdict.PASS);
    }

    @Test
    void aLogThatDrawsNothingGivesExactFiguresAndAWaitOnTheLimitMeetsIt() {
        EventLog log = EventLog.builder()
                .abandoned("van", 0.1, 9)
                .abandoned("van", 1, 1.2)
                .abandoned("van", 5, 5.3)
                .waiting("van", 9.8)
                .online("parcel", 0.4)
                .online("parcel", 7)
                .from(0)
                .to(10)
                .build();
        Market rates = Market.builder("log")
                .offline("van", 1, 1)
                .online("parcel", 1)
                .edge(0, 0, 1)
                .build();
        PolicyCheck check = PolicyCheck.of(GREEDY).on(ReplayMarket.of(rates, log));

        PolicyResult result =
                Desks.only(check.target(Target.waitTime().quantile(0.9).atMost(0.3))
                        .target(Target.waitTime().quantile(0.9).atMost(0.29)));

        assertThat(result.targets()).extracting(TargetResult::verdict).containsExactly(Verdict.PASS, Verdict.FAIL);
        assertThat(result.service())
                .extracting(TypeService::served)
                .containsExactly(new Interval(0.25, 0.25, 0.25), new Interval(0.5, 0.5, 0.5));
        assertThat(result.service().get(0).meanWait().orElseThrow().estimate()).isCloseTo(0.25, within(1e-5));
    }

    @Test
    void targetsThatNoPolicyCanMeetAreAnErrorBeforeAnyRun() {
        PolicyCheck check = PolicyCheck.ofPool(market -> {
                    throw new AssertionError("planned");
                })
                .on(Desks.BUSY)
                .target(Target.served().type("agent").atLeast(0.5))
                .target(Target.served().type("support").atLeast(0.8));

        PolicyResult conflict =
                Desks.only(check.target(Target.waitTime().type("sales").atMost(2)));
        PolicyResult alone =
                Desks.only(check.target(Target.served().type("sales").atLeast(0.7)));

        // Of the 5 agents, support needs 1.6. A mean wait of 2 is a share served of 1 − 2 × 0.25, so sales needs 4.
        assertThat(conflict.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(conflict.message())
                .contains(
                        "support: at least 80% must be served; with the other met, at most 50.", "sales: at most 2 is")
                .contains("it is at least 2.29")
                .doesNotContain("agent");
        assertThat(alone.message())
                .contains("sales: at least 70% must be served, but at most 62.")
                .doesNotContain("support");
    }

    @Test
    void targetsThatPutMinRatioOutOfReachSaySo() {
        Market depot = Market.builder("depot")
                .offline("van", 2, 0.25)
                .online("parcel", 10)
                .online("express", 1)
                .edge(0, 0, 3)
                .edge(0, 1, 20)
                .build();
        PolicyCheck check = PolicyCheck.of(GREEDY).on(depot);

        PolicyResult result =
                Desks.only(check.target(Target.served().type("parcel").atLeast(0.15)));

        // The parcels need a queue of 0.15, and the express orders get the rest: 3 × 1.5 + 20 × 0.4, of 22.2445.
        assertThat(result.message()).contains("the targets put minRatio out of reach", "more than 0.562 of this bound");
        assertThat(result.bound()).isEqualTo(Desks.only(check).bound());
    }

    @Test
    void aMatchingPolicyIsJudgedOnTheTypesOfTheMarketThatWasReduced() {
        TwoSidedMarket market = TwoSidedMarket.builder("swapped")
                .left("rider", 1, 50)
                .right("driver", 4, 1)
                .link("rider", "driver", 1)
                .build();
        PolicyCheck check = PolicyCheck.of(GREEDY).on(market);

        assertThat(Desks.only(check.target(Target.served().side("left").atLeast(0.7))
                                .target(Target.served().type("driver").atLeast(0.245))
                                .target(Target.waitTime().type("driver").atMost(1)))
                        .targets())
                .extracting(TargetResult::verdict)
                .containsExactly(Verdict.PASS, Verdict.FAIL, Verdict.PASS);
        assertThat(Desks.only(check.target(Target.waitTime().type("rider").atMost(1)))
                        .message())
                .contains("cannot be judged", "write a PoolPolicy");
    }

    @Test
    void aTargetThatMeansNothingIsRefused() {
        Market zones = Market.builder("zones")
                .offline("north", 1, 1)
                .online("north", 1)
                .online("south", 0)
                .edge(0, 0, 1)
                .build();
        Map.of(
                        Target.served().type("north"), "add atLeast or atMost",
                        Target.served().atLeast(0.1).atMost(0.2), "write two targets",
                        Target.served().quantile(0.5).atLeast(0.1), "has no quantile",
                        Target.waitTime().atMost(Double.NaN), "must be finite",
                        Target.served().type("north").atLeast(0.1), "set its side to offline or online",
                        Target.served().type("east").atLeast(0.1), "the types are \"north\", \"south\"",
                        Target.served().type("south").atLeast(0.1), "no such node ever arrives",
                        Target.served().side("left").atLeast(0.1), "\"north\" (offline)",
                        Target.served().fixture("zone").atLeast(0.1), "name one of zones")
                .forEach((target, remedy) -> assertThatThrownBy(() ->
                                PolicyCheck.of(GREEDY).on(zones).target(target).report())
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContaining(remedy));
    }

    @Test
    void noFigureDependsOnTheThreads() {
        PolicyCheck check = PolicyCheck.of(Desks.inOrder(true))
                .on(Desks.QUEUE)
                .compareWith(Desks.inOrder(false))
                .target(Target.waitTime().quantile(0.9).atMost(12));

        assertThat(Desks.only(check.threads(3))).isEqualTo(Desks.only(check.threads(1)));
    }
}
