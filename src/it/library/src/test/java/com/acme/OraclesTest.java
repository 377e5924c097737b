package com.acme;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.stmatch.Bracket;
import org.stmatch.chains.ExactGain;
import org.stmatch.chains.OnlineOptimum;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.lp.LpOptions;
import org.stmatch.lp.LpSolution;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.reference.QueueLengthPolicy;
import org.stmatch.simulation.HindsightOptimum;
import org.stmatch.simulation.SamplePath;

class OraclesTest {
    private final Market market = StandardFixtures.named("save-it-for-later");

    @Test
    void noRuleBeatsTheOptimumAndNoOptimumTheLp() {
        // Online type 0 may not take the last two nodes of the one offline type.
        QueueLengthPolicy reserve =
                unused -> (online, lengths) -> new double[] {lengths[0] > (online == 0 ? 2 : 0) ? 1 : 0};
        Bracket own = ExactGain.of(market, reserve.rule(market));
        Bracket best = OnlineOptimum.of(market).gain();
        LpSolution lp = Relaxation.ONLINE.solve(market, LpOptions.defaults().withGap(1e-9));

        assertTrue(own.lower() <= best.upper() && best.lower() <= lp.value().upper());
    }

    @Test
    void noPolicyBeatsHindsight() {
        SamplePath path = SamplePath.of(market, 1, 0, 500); // seed, run, duration

        assertTrue(path.rewardOf(new PricedDispatch().plan(market)) <= HindsightOptimum.rewardOn(path));
    }
}
