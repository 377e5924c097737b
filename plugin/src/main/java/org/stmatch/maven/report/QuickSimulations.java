package org.stmatch.maven.report;

import java.util.List;
import java.util.Optional;
import org.stmatch.Interval;
import org.stmatch.lp.LpSolution;
import org.stmatch.market.Market;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.HindsightOptimum;
import org.stmatch.simulation.internal.ArrivalLaw;
import org.stmatch.simulation.internal.RunLayout;
import org.stmatch.simulation.internal.Stakes;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.internal.NamedPolicy;
import org.stmatch.verification.internal.PolicyGate;
import org.stmatch.verification.internal.Settings;
import org.stmatch.verification.internal.Target;

/** The two rungs that are simulated, with a fixed seed and a budget of a second or so. */
final class QuickSimulations {
    static final double ALPHA = Settings.DEFAULT_ALPHA;

    private static final long POLICY_ARRIVALS = 20_000_000;
    private static final long HINDSIGHT_PAIRS = 100_000;
    private static final int HINDSIGHT_EDGES = 5_000;
    private static final long HINDSIGHT_WARM_UP_ARRIVALS = 200_000;
    private static final double WIDEST_USEFUL_INTERVAL = 0.5;

    private QuickSimulations() {}

    static Interval correlatedProposals(LpSolution solution) {
        Market market = solution.market();
        Settings usual = Settings.defaults();
        Settings quick = new Settings(
                usual.tolerance(), ALPHA, usual.seed(), POLICY_ARRIVALS, usual.threads(), usual.maxRegression());
        Target target =
                new Target(market, Benchmark.ONLINE_LP, solution.value().upper(), 0, solution.matchRates(), List.of());
        NamedPolicy policy = new NamedPolicy("correlated-proposals", ReferencePolicies.correlatedProposals(solution));
        return new PolicyGate(quick, unused -> {})
                .check(policy, target, Optional.empty(), Optional.empty())
                .gain()
                .orElseThrow(
                        () -> new Rungs.LeftOut("it needs a long simulation; verify the policy correlated-proposals"));
    }

    static Interval hindsight(Market market) {
        if (market.edges().size() > HINDSIGHT_EDGES || warmUpArrivals(market) > HINDSIGHT_WARM_UP_ARRIVALS) {
            throw hindsightTooCostly();
        }
        Interval gain = HindsightOptimum.estimate(market, Settings.DEFAULT_SEED, ALPHA, HINDSIGHT_PAIRS);
        if (gain.upper() - gain.lower() > WIDEST_USEFUL_INTERVAL * gain.upper()) {
            throw hindsightTooCostly();
        }
        return gain;
    }

    private static double warmUpArrivals(Market market) {
        return Stakes.ofMarket(market) > 0 ? RunLayout.of(market).warmUp() * ArrivalLaw.totalRate(market) : 0;
    }

    private static Rungs.LeftOut hindsightTooCostly() {
        return new Rungs.LeftOut("it needs a long simulation; see HindsightOptimum in the library");
    }
}
