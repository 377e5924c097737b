package org.stmatch.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.PoolMarket;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Plan;
import org.stmatch.policy.Pool;
import org.stmatch.policy.PoolPlan;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.policy.Queues;
import org.stmatch.simulation.SamplePath;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.bound.FixtureCertifier;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.gate.FixtureCheck;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.NamedPolicy;
import org.stmatch.verification.internal.model.PolicyOutcome;

/** What a policy is told of the ends of its runs and plans. */
class LifecycleTest {
    private static final GeneralMarket PLAYERS = GeneralMarket.builder("players")
            .type("a", 2, 0.5)
            .type("b", 1, 0.5)
            .link("a", "a", 1)
            .link("b", "b", 2)
            .build();

    /** Pairs nodes of one type, and notes every breach of what the Javadoc promises. */
    private static final class Counting implements PoolPolicy, MatchingPolicy {
        final AtomicInteger plans = new AtomicInteger();
        final AtomicInteger runs = new AtomicInteger();
        final AtomicInteger started = new AtomicInteger();
        final List<String> breaches = new CopyOnWriteArrayList<>();
        long throwAtNode = -1;
        String throwIn = "";

        @Override
        public PoolPlan plan(PoolMarket market) {
            Lifetime plan = new Lifetime(plans, "checkEnded");
            return new PoolPlan() {
                @Override
                public Matchmaker start(RandomGenerator random) {
                    return new Player(plan);
                }

                @Override
                public void checkEnded() {
                    plan.end();
                }
            };
        }

        @Override
        public Plan plan(Market market) {
            Lifetime plan = new Lifetime(plans, "checkEnded");
            return new Plan() {
                @Override
                public Dispatcher start(RandomGenerator random) {
                    return new Player(plan);
                }

                @Override
                public void checkEnded() {
                    plan.end();
                }
            };
        }

        void assertAllEnded() {
            assertThat(started).hasPositiveValue();
            assertThat(List.of(plans.get(), runs.get()))
                    .as("open plans and runs")
                    .containsOnly(0);
            assertThat(breaches).isEmpty();
        }

        private final class Lifetime {
            final AtomicInteger open;
            final String method;
            final Thread thread = Thread.currentThread();
            volatile boolean ended;

            Lifetime(AtomicInteger open, String method) {
                this.open = open;
                this.method = method;
                open.incrementAndGet();
            }

            void end() {
                if (ended || !thread.equals(Thread.currentThread())) {
                    breaches.add(method + " came twice, or on another thread");
                }
                ended = true;
                open.decrementAndGet();
                if (throwIn.equals(method)) {
                    throw new IllegalStateException("cannot close");
                }
            }
        }

        private final class Player implements Matchmaker, Dispatcher {
            final Lifetime plan;
            final Lifetime run = new Lifetime(runs, "runEnded");

            Player(Lifetime plan) {
                this.plan = plan;
                started.incrementAndGet();
            }

            @Override
            public void arrived(Node node) {
                if (run.ended || plan.ended) {
                    breaches.add("a call after the end");
                }
                if (node.id() == throwAtNode) {
                    throw new IllegalStateException("broken");
                }
            }

            @Override
            public void arrived(Node node, Pool pool) {
                arrived(node);
                if (pool.size(node.type()) > 1) {
                    pool.match(pool.oldest(node.type()).orElseThrow(), node);
                }
            }

            @Override
            public Optional<Node> match(int type, Queues queues) {
                return queues.oldest(0);
            }

            @Override
            public void runEnded() {
                if (plan.ended) {
                    breaches.add("a run ended after its plan");
                }
                run.end();
            }
        }
    }

    private final Counting policy = new Counting();

    private PolicyCheck check(boolean inPool) {
        return (inPool
                        ? PolicyCheck.ofPool(policy).on(PLAYERS)
                        : PolicyCheck.of(policy).on(Desks.QUEUE))
                .threads(3)
                .precision(1)
                .baselineArrivals(50_000);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyRunAndPlanEndsOnceInChecksRecordingsAndComparisons(boolean inPool) {
        Counting rival = new Counting();
        PolicyCheck check = check(inPool).baseline(check(inPool).recordBaseline());

        (inPool ? check.compareWithPool(rival) : check.compareWith(rival)).verify();

        policy.assertAllEnded();
        rival.assertAllEnded();
    }

    /** The first fault is in a pilot or an ordinary run, and the second in the long run of the probe. */
    @ParameterizedTest
    @CsvSource({"false, 20", "true, 20", "false, 5000", "true, 5000"})
    void theyEndAfterAFaultTooAndTheFaultIsWhatIsReported(boolean inPool, long node) {
        policy.throwAtNode = node;
        policy.throwIn = "checkEnded";

        PolicyResult result = Desks.only(check(inPool));

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.message()).contains("IllegalStateException: broken");
        policy.assertAllEnded();
    }

    @Test
    void theyEndWhenTheTimeRunsOut() {
        FixtureJob job = new FixtureJob(
                FixtureCertifier.certify(Scenario.of(PLAYERS), PolicyKind.POOL, Benchmark.ONLINE_LP, 0.001, line -> {}),
                0.5,
                GateSettings.defaults().withTimeout(Duration.ofSeconds(3)));

        // Each start takes a second.
        PolicyOutcome outcome = new FixtureCheck(job, line -> {}, () -> 1_000_000_000L * policy.started.get())
                .check(NamedPolicy.of(policy, "slow"), Optional.empty(), Optional.empty());

        assertThat(outcome.message()).contains("the time ran out");
        policy.assertAllEnded();
    }

    @Test
    void theyEndInAHuntAndARunEndsOnASamplePath() {
        Counting rival = new Counting();
        Hunt.ofPool(policy).compareWithPool(rival).budget(200_000).precision(1).report();
        SamplePath.of(Desks.QUEUE, 1, 0, 10)
                .rewardOf(random -> policy.new Player(policy.new Lifetime(new AtomicInteger(), "")));

        policy.assertAllEnded();
        rival.assertAllEnded();
    }

    @ParameterizedTest
    @ValueSource(strings = {"runEnded", "checkEnded"})
    void anEndThatThrowsFailsThePolicyAndTheOthersAreStillTold(String method) {
        policy.throwIn = method;

        PolicyResult result = Desks.only(check(false));

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.message()).startsWith(method + " threw java.lang.IllegalStateException: cannot close");
        policy.assertAllEnded();
    }

    /** Makes each tick's pairs in an order of its own, and now and then leaves the last one for the next tick. */
    private static PoolPolicy shuffling(boolean dropsOne) {
        Random shared = new Random(1);
        return market -> random -> new Matchmaker() {
            @Override
            public void arrived(Node node, Pool pool) {
                if (node.id() == 0) {
                    pool.wakeAt(node.arrivalTime() + 3);
                }
            }

            @Override
            public void wake(Pool pool) {
                List<List<Node>> pairs = new ArrayList<>();
                for (List<Node> waiting : List.of(pool.waiting(0), pool.waiting(1))) {
                    for (int index = 0; index + 1 < waiting.size(); index += 2) {
                        pairs.add(waiting.subList(index, index + 2));
                    }
                }
                Collections.shuffle(pairs, shared);
                pairs.stream()
                        .skip(dropsOne ? shared.nextInt(2) : 0)
                        .forEach(pair -> pool.match(pair.get(0), pair.get(1)));
                pool.wakeAt(pool.now() + 3);
            }
        };
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSamePairsInAnotherOrderAreTheSameDecisions(boolean otherPairs) {
        PolicyResult result = Desks.only(PolicyCheck.ofPool(shuffling(otherPairs))
                .on(PLAYERS)
                .minRatio(0.1)
                .threads(1));

        assertThat(result.warnings().stream().anyMatch(warning -> warning.contains("cannot be replayed")))
                .isEqualTo(otherPairs);
    }

    @Test
    void aFaultInAPilotRunSaysSoAndCountsItsDecisions() {
        PoolPolicy shrinkingTick = market -> random -> new Matchmaker() {
            private double tick = 1;

            @Override
            public void arrived(Node node, Pool pool) {
                if (node.id() == 0) {
                    wake(pool);
                }
            }

            @Override
            public void wake(Pool pool) {
                tick /= 2;
                pool.wakeAt(pool.now() + tick);
            }
        };

        PolicyResult result = Desks.only(PolicyCheck.ofPool(shrinkingTick).on(PLAYERS));

        assertThat(result.message()).contains("wake-ups never let time pass", "of a pilot run (seed 1)");
        assertThat(result.decisions()).isGreaterThan(1000);
    }
}
