package org.stmatch.verification.internal.hunt;

import java.util.List;
import java.util.function.Consumer;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.ProgramException;
import org.stmatch.market.MarketModel;
import org.stmatch.simulation.internal.PolicyFault;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunFactory;
import org.stmatch.simulation.internal.RunMeter;
import org.stmatch.simulation.internal.Simulator;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.model.NamedPolicy;

/** Finds out whether a policy knows its market's types by name, and so cannot play those that a hunt invents. */
final class NameProbe {
    private static final int MOST_MARKETS = 4;
    private static final int MOST_EDGES = 20_000;
    private static final double ARRIVALS = 2000;

    private NameProbe() {}

    /**
     * Returns whether the policy earns something on one of the markets, but breaks or earns nothing if it is renamed.
     */
    static boolean needsNames(NamedPolicy policy, List<MarketModel> markets, long seed, Consumer<String> progress) {
        RunMeter meter = new RunMeter(System::nanoTime, now -> progress.accept("trying other names for the types"));
        for (MarketModel model : markets.subList(0, Math.min(MOST_MARKETS, markets.size()))) {
            CandidateMarket market = CandidateMarket.of(model);
            if (!market.edges().isEmpty()
                    && market.edges().size() <= MOST_EDGES
                    && earns(policy, market, seed, meter)) {
                try {
                    if (!earns(policy, market.withInventedNames(), seed, meter)) {
                        return true;
                    }
                } catch (ProgramException died) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean earns(NamedPolicy policy, CandidateMarket market, long seed, RunMeter meter) {
        Scenario scenario = Scenario.of(market.toMarket(MarketScorer.MARKET_NAME, ""));
        if (ArrayMath.sum(scenario.streamRates()) == 0) {
            return false;
        }
        double duration = ARRIVALS / scenario.totalRate();
        try (RunFactory plan = policy.planFor(scenario);
                Run run = new Simulator(scenario).start(plan, seed, 0, duration, meter)) {
            run.advanceTo(duration);
            return run.reward() > 0;
        } catch (PolicyFault fault) {
            return false;
        }
    }
}
