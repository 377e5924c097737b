package org.stmatch.maven.goal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.targets.TargetSpec;

/** A target that is not checked must never go unnoticed. */
class TargetListTest {
    private static final FixtureChoice FIXTURES = new FixtureChoice(List.of(), true, List.of(), List.of());
    private static final List<MarketModel> OWN = List.of(Market.builder("depot")
            .offline("van", 1, 1)
            .online("parcel", 1)
            .edge(0, 0, 1)
            .build());

    private final List<String> notices = new ArrayList<>();

    private static List<TargetSpec> on(Optional<String> fixture, String type) {
        return List.of(
                new TargetSpec(fixture, Optional.of(type), Optional.empty(), "served", Optional.empty(), true, 0.1));
    }

    private Set<String> fixturesOf(TargetList list) {
        return list.resolve(
                        FIXTURES, OWN.stream().map(Scenario::of).toList(), List.of(PolicyKind.MATCHING), notices::add)
                .keySet();
    }

    @Test
    void aBuiltInFixtureGetsOnlyTheTargetsThatNameIt() {
        assertThat(fixturesOf(new TargetList(on(Optional.empty(), "*"), false, false, false)))
                .containsExactly("depot");
        assertThat(fixturesOf(new TargetList(on(Optional.of("slow-queue"), "*"), false, false, false)))
                .containsExactly("slow-queue");
        assertThat(notices).isEmpty();
    }

    @Test
    void aTargetWhoseFixtureTheCommandLineLeftOutGetsANotice() {
        assertThat(fixturesOf(new TargetList(on(Optional.of("skill-ladder"), "*"), false, false, true)))
                .isEmpty();
        assertThat(fixturesOf(new TargetList(on(Optional.empty(), "bike"), true, false, false)))
                .isEmpty();
        assertThat(notices).hasSize(2).allMatch(notice -> notice.contains("was not checked"));
    }

    @Test
    void aMisspeltNameIsAnErrorAlsoInARunOfSomePolicies() {
        for (List<TargetSpec> misspelt : List.of(on(Optional.of("dept"), "van"), on(Optional.empty(), "vans"))) {
            assertThatThrownBy(() -> fixturesOf(new TargetList(misspelt, false, false, true)))
                    .hasMessageContaining("matches nothing");
        }
    }
}
