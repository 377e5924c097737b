package org.stmatch.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.junit.jupiter.api.Test;
import org.stmatch.market.Market;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Node;
import org.stmatch.policy.Queues;

/** What a check says about a policy that breaks the rules. */
class PolicyFaultsTest {
    private static final Market DEPOT = Market.builder("depot")
            .offline("van", 5, 1)
            .offline("bike", 5, 1)
            .online("parcel", 1)
            .edge("van", "parcel", 1)
            .build();

    private static PolicyResult resultOf(MatchingPolicy policy) {
        return PolicyCheck.of(policy)
                .on(DEPOT)
                .precision(0.01)
                .maxArrivals(2_000_000)
                .report()
                .results()
                .get(0);
    }

    private static String failureOf(MatchingPolicy policy) {
        PolicyResult result = resultOf(policy);
        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.gain()).isEmpty();
        return result.message();
    }

    @Test
    void aNodeThatIsNoNeighbourShowsTheArrivalTheQueuesAndTheRun() {
        assertThat(failureOf(
                        market -> random -> (type, queues) -> queues.size(0) > 0 ? queues.oldest(1) : Optional.empty()))
                .contains(
                        "\"bike\", which is no neighbour",
                        "online type \"parcel\"",
                        "of run 0 (seed 1)",
                        "neighbours waiting: \"van\" ");
    }

    @Test
    void aNodeCannotBeMatchedTwice() {
        assertThat(failureOf(market -> random -> {
                    List<Node> kept = new ArrayList<>();
                    return (type, queues) -> {
                        queues.oldest(0).ifPresent(kept::add);
                        return kept.stream().findFirst();
                    };
                }))
                .contains("\"van\" that has left");
    }

    @Test
    void aNodeOfAnotherRunIsRefused() {
        List<Node> shared = new ArrayList<>();
        MatchingPolicy leaky = market -> random -> {
            Optional<Node> stale = shared.isEmpty() ? Optional.empty() : Optional.of(shared.get(shared.size() - 1));
            return new Dispatcher() {
                @Override
                public Optional<Node> match(int type, Queues queues) {
                    return stale;
                }

                @Override
                public void arrived(Node node) {
                    shared.add(node);
                }
            };
        };

        assertThat(PolicyCheck.of(leaky)
                        .on(DEPOT)
                        .precision(0.01)
                        .threads(1)
                        .report()
                        .results()
                        .get(0)
                        .message())
                .contains("a node of another run");
    }

    @Test
    void aHomeMadeNodeIsRefused() {
        record Forged(int type, double arrivalTime) implements Node {}

        assertThat(failureOf(market -> random -> (type, queues) -> Optional.of(new Forged(0, 0))))
                .contains("Forged of its own");
    }

    @Test
    void nullsAreNamed() {
        assertThat(failureOf(market -> null)).contains("plan returned null");
        assertThat(failureOf(market -> random -> null)).contains("start returned null");
        assertThat(failureOf(market -> random -> (type, queues) -> null)).contains("match returned null");
    }

    @Test
    void anExceptionShowsThePolicysOwnFrame() {
        assertThat(failureOf(market -> random -> (type, queues) -> queues.oldest(7)))
                .contains(
                        "match threw java.lang.ArrayIndexOutOfBoundsException",
                        "at org.stmatch.verification.PolicyFaultsTest")
                .doesNotContain("simulation.internal");
        assertThat(failureOf(market -> {
                    throw new IllegalStateException("no licence", new ArithmeticException("why"));
                }))
                .contains(
                        "plan threw java.lang.IllegalStateException: no licence",
                        "caused by java.lang.ArithmeticException: why");
    }

    @Test
    void aFaultThatComesLateInARunIsFound() {
        MatchingPolicy overflowing =
                market -> random -> (type, queues) -> queues.now() > 20_000 ? null : queues.oldest(0);

        assertThat(PolicyCheck.of(overflowing)
                        .on(DEPOT)
                        .precision(0.01)
                        .report()
                        .results()
                        .get(0)
                        .message())
                .contains("match returned null");
    }

    @Test
    void theFirstFaultIsTheSameOnAnyNumberOfThreads() {
        PolicyCheck check = PolicyCheck.of(
                        market -> random -> (type, queues) -> random.nextInt(20_000) == 0 ? null : queues.oldest(0))
                .on(DEPOT)
                .precision(0.01);

        assertThat(check.threads(4).report().toString())
                .contains("match returned null")
                .isEqualTo(check.threads(1).report().toString());
    }

    @Test
    void randomnessOfItsOwnGetsAWarning() {
        PolicyResult result = resultOf(market -> random ->
                (type, queues) -> ThreadLocalRandom.current().nextInt(10) > 0 ? queues.oldest(0) : Optional.empty());

        assertThat(result.warnings()).singleElement().asString().contains("cannot be replayed");
    }
}
