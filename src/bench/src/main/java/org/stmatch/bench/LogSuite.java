package org.stmatch.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.fixtures.SyntheticLogs;
import org.stmatch.logs.EventLog;
import org.stmatch.logs.LogFit;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.internal.MarketParts;
import org.stmatch.policy.Plan;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.SamplePath;
import org.stmatch.simulation.internal.scenario.Scenario;

/** How well a replay predicts another policy's gain. */
final class LogSuite {
    private static final int LOGS = 40;
    private static final int DRAWS = 8;
    private static final double ARRIVALS = 20_000;

    private LogSuite() {}

    static void run() {
        Table.start(
                "Error in the gain of queue-prices, from 40 logs of greedy with rush hours (%)",
                List.of(
                        "market",
                        "Weibull shape",
                        "replay, mean",
                        "replay, largest",
                        "fitted market, mean",
                        "true change from greedy"));
        for (Market market : List.of(
                StandardFixtures.named("manhattan-taxis"),
                StandardFixtures.named("keep-the-flexible"),
                StandardFixtures.named("save-it-for-later"))) {
            compare(market, 0.6);
            compare(market, 2);
        }
    }

    private static void compare(Market market, double shape) {
        double hours = Math.max(24, ARRIVALS / Scenario.of(market).totalRate());
        Plan plan = ReferencePolicies.named("queue-prices").orElseThrow().plan(market);
        Plan greedy = ReferencePolicies.greedy().plan(market);
        double[][] errors = new double[3][LOGS];
        for (int seed = 0; seed < LOGS; seed++) {
            SamplePath path = SyntheticLogs.of(market, seed)
                    .rushHours(0.8)
                    .patienceShape(shape)
                    .path(hours);
            EventLog log = SyntheticLogs.logOf(path, greedy);
            Market fitted = fitted(market, LogFit.of(log, 1));
            double truth = path.rewardOf(plan);
            errors[0][seed] = 100 * (meanReward(ReplayMarket.of(fitted, log), plan, hours) / truth - 1);
            errors[1][seed] = 100 * (meanReward(fitted, plan, hours) / truth - 1);
            errors[2][seed] = 100 * (truth / path.rewardOf(greedy) - 1);
        }
        double largest = Arrays.stream(errors[0]).map(Math::abs).max().orElseThrow();
        Table.row(
                market.name(),
                shape,
                StatUtils.mean(errors[0]),
                largest,
                StatUtils.mean(errors[1]),
                StatUtils.mean(errors[2]));
    }

    /** Returns the market with its fitted rates, and with its types in their own order. */
    private static Market fitted(Market market, LogFit fit) {
        MarketParts own = MarketParts.of(market);
        MarketParts byName = MarketParts.of(fit.market("fitted").build());
        BinaryOperator<List<OfflineType>> refitted = (types, fitted) -> types.stream()
                .map(type -> fitted.stream()
                        .filter(other -> other.name().equals(type.name()))
                        .findAny()
                        .orElse(type))
                .toList();
        return (Market) new MarketParts(
                        own.form(),
                        refitted.apply(own.first(), byName.first()),
                        refitted.apply(own.second(), byName.second()),
                        own.edges())
                .toMarket("fitted", "");
    }

    private static double meanReward(Market market, Plan plan, double hours) {
        return IntStream.range(0, DRAWS)
                .mapToDouble(run -> SamplePath.of(market, 1000, run, hours).rewardOf(plan))
                .average()
                .orElseThrow();
    }
}
