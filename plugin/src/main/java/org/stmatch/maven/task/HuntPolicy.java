package org.stmatch.maven.task;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.stmatch.market.Market;
import org.stmatch.maven.fork.Task;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.internal.HuntOutcome;
import org.stmatch.verification.internal.HuntPlan;
import org.stmatch.verification.internal.Hunter;
import org.stmatch.verification.internal.Settings;

/** Searches for a market on which one policy fails. */
public record HuntPolicy(
        String policy,
        Settings settings,
        List<Market> starts,
        Benchmark benchmark,
        double minRatio,
        Optional<String> compareWith,
        long arrivals)
        implements Task<HuntOutcome> {
    @Override
    public HuntOutcome run(Consumer<String> progress) {
        HuntPlan plan = new HuntPlan(starts, benchmark, minRatio, compareWith.map(ProjectClasses::policy), arrivals);
        return new Hunter(settings, progress).hunt(ProjectClasses.policy(policy), plan);
    }

    /** The time limit is for one market, and a hunt tries many. */
    @Override
    public boolean isTimedByStep() {
        return true;
    }
}
