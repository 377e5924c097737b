package org.stmatch.chains;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.stmatch.Bracket;
import org.stmatch.lp.LpSolution;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.reference.QueueLengthPolicy;
import org.stmatch.reference.ReferencePolicies;

/** The paper's inequalities on random markets. Each rung is computed by different code from its neighbours. */
class LadderTest {
    @Provide
    Arbitrary<Market> markets() {
        return Markets.withUpTo(3, 2.5);
    }

    private static Bracket gain(Market market, QueueLengthPolicy policy) {
        return ExactGain.of(market, policy.rule(market));
    }

    private static void assertAscending(Bracket... rungs) {
        for (int rung = 1; rung < rungs.length; rung++) {
            assertThat(rungs[rung - 1].lower())
                    .as("rung %d of %s", rung, List.of(rungs))
                    .isLessThanOrEqualTo(rungs[rung].upper());
            assertThat(rungs[rung].upper() - rungs[rung].lower()).isLessThanOrEqualTo(1e-5 * (1 + rungs[rung].upper()));
        }
    }

    @Property(tries = 100, seed = "41")
    void everyRungIsAtMostTheNext(@ForAll("markets") Market market) {
        LpSolution online = Relaxation.ONLINE.solve(market);
        IndependentChains chains = IndependentChains.of(online);

        assertAscending(
                chains.withIndependentProposals().gain(),
                chains.gain(),
                gain(market, ReferencePolicies.correlatedProposals(online)),
                OnlineOptimum.of(market).gain(),
                QueueBound.of(online).value(),
                online.value(),
                Relaxation.OFFLINE.solve(market).value());
    }

    @Property(tries = 200, seed = "42")
    void eachOnlineTypeKeepsItsProvedShareOfEitherLp(@ForAll("markets") Market market, @ForAll Relaxation relaxation) {
        LpSolution solution = relaxation.solve(market);
        double share = 1 - Math.exp(relaxation == Relaxation.ONLINE ? -1 : -0.5);
        IndependentChains chains = IndependentChains.of(solution);
        double[] planned = new double[market.onlineTypes().size()];
        for (int e = 0; e < market.edges().size(); e++) {
            planned[market.edges().get(e).online()] +=
                    solution.matchRates()[e] * market.edges().get(e).reward();
        }

        for (int j = 0; j < planned.length; j++) {
            assertThat(chains.gain(j).lower()).isGreaterThanOrEqualTo(share * planned[j]);
            assertThat(chains.withIndependentProposals().gain(j).lower()).isGreaterThanOrEqualTo(share * planned[j]);
        }
    }

    @Property(tries = 40, seed = "43")
    void theOtherProposalPoliciesEarnAtLeastTheirChains(@ForAll("markets") Market market) {
        assertAscending(
                IndependentChains.of(Relaxation.ONLINE.solve(market))
                        .withIndependentProposals()
                        .gain(),
                gain(market, ReferencePolicies.independentProposals()));
        assertAscending(
                IndependentChains.of(Relaxation.OFFLINE.solve(market)).gain(),
                gain(market, ReferencePolicies.correlatedProposalsOffline()));
    }

    @Property(tries = 30, seed = "44")
    void noPolicyBeatsTheOptimumAndItsOwnRuleReachesIt(@ForAll("markets") Market market) {
        Bracket optimum = OnlineOptimum.of(market).gain();

        assertAscending(optimum, gain(market, ReferencePolicies.onlineOptimum()), optimum);
        for (String name : ReferencePolicies.names()) {
            if (ReferencePolicies.named(name).orElseThrow() instanceof QueueLengthPolicy policy) {
                assertAscending(gain(market, policy), optimum);
            }
        }
    }
}
