package org.stmatch.verification.internal.program;

import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.stmatch.market.MarketModel;
import org.stmatch.policy.Dispatcher;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Plan;
import org.stmatch.policy.PoolPlan;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.simulation.internal.scenario.StreamName;

/** Makes policies of programs. Each plan has a program of its own, which ends with the check. */
public final class ProgramPolicies {
    private ProgramPolicies() {}

    public static MatchingPolicy matching(Function<MarketModel, Program> programs) {
        return market -> {
            List<StreamName> names = Scenario.of(market).streamNames();
            Program program = programs.apply(market);
            return new Plan() {
                @Override
                public Dispatcher start(RandomGenerator random) {
                    return new ProgramDispatcher(market, new ProgramRun(program, random, names));
                }

                @Override
                public void checkEnded() {
                    program.close();
                }
            };
        };
    }

    public static PoolPolicy pool(Function<MarketModel, Program> programs) {
        return market -> {
            List<StreamName> names = Scenario.of(market.source()).streamNames();
            Program program = programs.apply(market.source());
            return new PoolPlan() {
                @Override
                public Matchmaker start(RandomGenerator random) {
                    return new ProgramMatchmaker(market, new ProgramRun(program, random, names));
                }

                @Override
                public void checkEnded() {
                    program.close();
                }
            };
        };
    }
}
