package org.stmatch.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.internal.ProgramException;
import org.stmatch.market.Market;
import org.stmatch.market.OnlineType;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.reference.ReferencePolicies;

class HuntNamesTest {
    private static final Market DEPOT = Market.builder("depot")
            .offline("van", 1, 0.5)
            .online("express", 0.5)
            .online("parcel", 1)
            .edge(0, 0, 1.2)
            .edge(0, 1, 1)
            .build();

    /** Serves the online types that it knows. It throws on any other, or turns it away. */
    private static MatchingPolicy knowing(Set<String> names, boolean throwsOnOthers) {
        return market -> random -> (type, queues) -> {
            boolean known = names.contains(market.onlineTypes().get(type).name());
            if (!known && throwsOnOthers) {
                throw new IllegalArgumentException("no such service");
            }
            return known ? queues.oldest(0) : Optional.empty();
        };
    }

    private static Hunt hunt(MatchingPolicy policy, Market... starts) {
        return Hunt.of(policy).startingFrom(List.of(starts)).budget(3_000_000).precision(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPolicyThatKnowsItsNamesIsHuntedOnItsOwnTypes(boolean throwsOnOthers) {
        HuntResult result = hunt(knowing(Set.of("express", "parcel"), throwsOnOthers), DEPOT)
                .budget(30_000_000)
                .report();

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.message())
                .startsWith("earns 0.")
                .contains("needs its types' names", "leave out the fixtures that have them");
        assertThat(result.counterexample().orElseThrow().onlineTypes())
                .extracting(OnlineType::name)
                .containsExactly("express", "parcel");
    }

    @Test
    void aPolicyThatPlaysAnyNamesIsHuntedOnInventedMarketsToo() {
        assertThat(hunt(ReferencePolicies.greedy(), DEPOT).report().message()).doesNotContain("names");
    }

    /** Scoring plays short runs, so only the check of a find reaches the later node. */
    @ParameterizedTest
    @ValueSource(longs = {2500, 9000})
    void aProgramThatFailsEndsTheHuntWithTheMarket(long decision) {
        MatchingPolicy failing = market -> random -> {
            long[] made = {0};
            return (type, queues) -> {
                if (++made[0] == decision) {
                    throw new ProgramException("the program died");
                }
                return Optional.empty();
            };
        };

        HuntResult result = hunt(failing, DEPOT).report();

        assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(result.message()).startsWith("the program died\nthe market:").contains("arrives at rate");
    }

    @Test
    void itSaysWhyIfThereIsNoMarketWithThoseNamesToSearchFrom() {
        Market.Builder large = Market.builder("large").offline("van", 1, 1);
        IntStream.range(0, 200)
                .forEach(zone -> large.online("zone " + zone, 0.01).edge(0, zone, 1));
        MatchingPolicy policy = knowing(
                Set.copyOf(large.build().onlineTypes().stream()
                        .map(OnlineType::name)
                        .toList()),
                true);

        HuntResult tooLarge = hunt(policy, large.build()).report();

        assertThat(tooLarge.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(tooLarge.message()).contains("no fixture is small enough", "needs its types' names");
        assertThat(hunt(policy).report().message()).contains("no such service", "the hunt has invented these types");
    }
}
