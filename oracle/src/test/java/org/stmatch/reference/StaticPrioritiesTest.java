package org.stmatch.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.stmatch.chains.ExactGain;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.testing.MarketArbitraries;

class StaticPrioritiesTest {
    @Provide
    Arbitrary<Market> markets() {
        return MarketArbitraries.shortQueueMarkets();
    }

    @Property(tries = 40, seed = "1")
    void onAnOrdinaryMarketItEarnsItsGuaranteeWhichIsHalfOfTheOfflineLp(@ForAll("markets") Market market) {
        StaticPriorities priorities = StaticPriorities.of(market);

        assertThat(ExactGain.of(market, ReferencePolicies.staticPriorities().rule(market))
                        .upper())
                .isGreaterThan(priorities.guaranteedGain() * (1 - 1e-9));
        assertThat(2 * priorities.guaranteedGain())
                .isGreaterThan(Relaxation.OFFLINE.solve(market).value().lower() * (1 - 1e-9));
    }

    /** With one edge, v = γ g (r − v) / μ, where g = 1 − 1/e. */
    @Example
    void valuesThatMissTheirEquationAreRefused() {
        Market market = Market.builder("m")
                .offline("i", 1, 1)
                .online("j", 1)
                .edge(0, 0, 1)
                .build();
        double share = -Math.expm1(-1);

        assertThat(StaticPriorities.of(market).values()[0]).isCloseTo(share / (1 + share), within(1e-10));
        assertThatThrownBy(() -> new StaticPriorities(market, new double[] {0.39}))
                .hasMessageContaining("guarantee is not shown");
    }
}
