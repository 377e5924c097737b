package org.stmatch.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleToLongFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stmatch.internal.RandomStream;
import org.stmatch.logs.EventLog;
import org.stmatch.logs.LogFit;
import org.stmatch.logs.PoolReplay;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.logs.internal.LoggedService;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Pool;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.reference.PoolPolicies;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.verification.internal.model.TypeOutcome;

/** Replays of logs in which everyone waits. Unless a test says otherwise, nothing in it is drawn. */
class PoolReplayTest {
    private static final GeneralMarket LOBBY = GeneralMarket.builder("lobby")
            .type("player", 1, 1)
            .link("player", "player", 3)
            .build();
    private static final PoolPolicy GREEDY = PoolPolicies.named("pool-greedy").orElseThrow();

    private static PolicyResult result(PoolPolicy policy, MarketModel market, EventLog log) {
        return PolicyCheck.ofPool(policy)
                .on(PoolReplay.of(market, log))
                .minRatio(0)
                .precision(1)
                .report()
                .results()
                .get(0);
    }

    @Test
    void theRatioIsToTheBestMatchingInHindsight() {
        TwoSidedMarket depot = TwoSidedMarket.builder("depot")
                .left("van", 1, 1)
                .right("parcel", 1, 1)
                .right("sofa", 1, 1)
                .link("van", "parcel", 1)
                .link("van", "sofa", 4)
                .build();
        EventLog log = EventLog.builder()
                .side("right")
                .abandoned("parcel", 0, 2)
                .abandoned("sofa", 3, 5)
                .side("left")
                .abandoned("van", 1, 3)
                .build();

        PolicyResult result = result(GREEDY, depot, log);

        assertThat(result.benchmark()).isEqualTo(Benchmark.HINDSIGHT);
        assertThat(result.bound()).isCloseTo(4.0 / 5, within(1e-12));
        assertThat(result.ratio().orElseThrow().estimate()).isCloseTo(0.25, within(1e-12));
        assertThat(result.diagnosis().orElseThrow().largestCause())
                .contains("where hindsight has")
                .doesNotContain("LP");
    }

    @Test
    void atOneInstantArrivalsComeFirstThenTheWakeUpAndThenDepartures() {
        EventLog.Builder log = EventLog.builder()
                .side("pool")
                .abandoned("player", 0, 1)
                .abandoned("player", 1, 1)
                .abandoned("player", 1, 2)
                .to(3);
        // More leave before the next arrival than are searched one by one.
        IntStream.range(0, 40).forEach(index -> log.abandoned("player", 2, 2 + (index * 7 % 40 + 1) / 64.0));
        Set<List<String>> runs = ConcurrentHashMap.newKeySet();
        PoolPolicy watching = market -> random -> new Matchmaker() {
            private final List<String> calls = new ArrayList<>();

            @Override
            public void arrived(Node node, Pool pool) {
                calls.add("arrived " + pool.now());
                if (pool.now() == 0) {
                    pool.wakeAt(1);
                }
            }

            @Override
            public void wake(Pool pool) {
                calls.add("wake " + pool.now());
            }

            @Override
            public void abandoned(Node node, Pool pool) {
                calls.add("left " + pool.now());
            }

            @Override
            public void runEnded() {
                runs.add(calls);
            }
        };

        result(watching, LOBBY, log.build());

        List<String> calls = Collections.max(runs, Comparator.comparingInt(List::size));
        assertThat(calls).startsWith("arrived 0.0", "arrived 1.0", "arrived 1.0", "wake 1.0", "left 1.0", "left 1.0");
        assertThat(calls.subList(46, 87))
                .containsExactlyElementsOf(IntStream.rangeClosed(0, 40)
                        .mapToObj(index -> "left " + (2 + index / 64.0))
                        .toList());
    }

    @Test
    void aMatchingPolicyCannotPlaySuchALogAndTheSidesMustAgree() {
        EventLog log = EventLog.builder()
                .side("pool")
                .abandoned("player", 0, 2)
                .abandoned("player", 1, 2)
                .build();

        assertThat(PolicyCheck.of(ReferencePolicies.greedy())
                        .on(PoolReplay.of(LOBBY, log))
                        .report()
                        .toString())
                .startsWith("ERROR")
                .contains("on whose log everyone waits; write a PoolPolicy");
        assertThatThrownBy(() -> PoolReplay.of(
                        LOBBY, EventLog.builder().abandoned("player", 0, 1).build()))
                .hasMessageContaining("the log has offline and online rows, but the market is one for pool rows");
        assertThatThrownBy(() -> EventLog.builder().online("a", 0).side("left").offline("b", 1))
                .hasMessageContaining("or left and right ones");
        assertThatThrownBy(() -> LogFit.of(log).market("m")).hasMessageContaining("call generalMarket");
    }

    @Test
    void baselinesAndTargetsWorkOnIt() {
        EventLog.Builder log = EventLog.builder().side("pool");
        IntStream.range(0, 400).forEach(index -> log.abandoned("player", index, index + 1.5));
        UnaryOperator<PolicyCheck> onLog = check -> check.named("lobby")
                .on(PoolReplay.of(LOBBY, log.build()))
                .minRatio(0)
                .precision(1);
        PolicyCheck sound = onLog.apply(PolicyCheck.ofPool(GREEDY));
        PolicyCheck idle = onLog.apply(PolicyCheck.ofPool(market -> random -> new Matchmaker() {}));
        Baseline baseline = sound.recordBaseline();

        assertThat(sound.baseline(baseline)
                        .target(Target.served().atLeast(0.9))
                        .report()
                        .verdict())
                .isEqualTo(Verdict.PASS);
        assertThat(idle.baseline(baseline).report().toString())
                .startsWith("FAIL")
                .contains("less than the baseline");
        assertThat(idle.target(Target.served().atLeast(0.9)).report().verdict()).isEqualTo(Verdict.FAIL);
    }

    /** Returns what is logged if a lobby of one type matches each arrival with whoever waits. */
    private static EventLog lobbyLog(int seed, double arrivalRate, double departureRate) {
        RandomGenerator random = RandomStream.of(seed);
        EventLog.Builder log = EventLog.builder().side("pool").from(0).to(200);
        double since = 0;
        double until = -1;
        for (double now = random.nextExponential() / arrivalRate;
                now < 200;
                now += random.nextExponential() / arrivalRate) {
            if (until >= now) {
                log.matched("player", since, now).matched("player", now, now);
                until = -1;
            } else {
                if (until >= 0) {
                    log.abandoned("player", since, until);
                }
                since = now;
                until = now + random.nextExponential() / departureRate;
            }
        }
        return (until >= 0 ? log.abandoned("player", since, until) : log).build();
    }

    /**
     * Of 800 intervals 40 should miss, with a deviation of 6.2; the limits are 4 of those away. Half the width is
     * noticed.
     */
    @Test
    void fittedIntervalsCoverTheTruthAtTheirRate() {
        List<LogFit.Offline> fits = IntStream.range(0, 400)
                .mapToObj(seed -> LogFit.of(lobbyLog(seed, 3, 2)).offline().get(0))
                .toList();
        DoubleToLongFunction misses = width -> fits.stream()
                .flatMap(fit -> Stream.of(Map.entry(fit.arrivalRate(), 3), Map.entry(fit.departureRate(), 2)))
                .filter(rate -> !rate.getKey()
                        .contains(rate.getKey().estimate()
                                + (rate.getValue() - rate.getKey().estimate()) / width))
                .count();

        assertThat(misses.applyAsLong(1)).isBetween(15L, 65L);
        assertThat(misses.applyAsLong(0.5)).isGreaterThan(65);
    }

    /** The log is greedy's own, and patience is drawn for the matched rows. */
    @Test
    void theLogsOwnServiceStandsBesideThePolicys() {
        EventLog log = lobbyLog(1, 3, 2);

        PolicyResult result = result(GREEDY, LOBBY, log);

        TypeOutcome players = (TypeOutcome) result.service().get(0);
        LoggedService logged = players.logged().orElseThrow();
        assertThat(logged.served().lower())
                .isEqualTo(logged.served().upper())
                .isCloseTo(players.served().estimate(), within(1e-9));
        assertThat(logged.meanWait().orElseThrow())
                .isCloseTo(players.meanWait().orElseThrow().estimate(), within(1e-9));
        assertThat(result.logged().orElseThrow().lower())
                .isCloseTo(result.ratio().orElseThrow().estimate(), within(1e-9));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void theFitsWarningsReachTheResult() {
        Market shelter = Market.builder("shelter")
                .offline("dog", 1, 0.25)
                .online("home", 1)
                .edge(0, 0, 1)
                .build();
        EventLog.Builder log = EventLog.builder();
        IntStream.range(0, 50).forEach(day -> log.matched("dog", day, day + 0.5).online("home", day + 0.5));

        PolicyResult result = PolicyCheck.of(ReferencePolicies.greedy())
                .on(ReplayMarket.of(shelter, log.build()))
                .precision(1)
                .report()
                .results()
                .get(0);

        assertThat(result.verdict()).isEqualTo(Verdict.PASS);
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("only the online arrivals that were matched"))
                .anyMatch(warning -> warning.contains("meanPatience gives them 4 time units"));
    }
}
