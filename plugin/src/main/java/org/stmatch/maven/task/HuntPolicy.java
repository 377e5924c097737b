package org.stmatch.maven.task;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.stmatch.market.MarketModel;
import org.stmatch.maven.fork.Task;
import org.stmatch.verification.internal.hunt.HuntOutcome;
import org.stmatch.verification.internal.hunt.HuntRun;
import org.stmatch.verification.internal.hunt.HuntSettings;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.suite.RequiredRatios;

/** Searches for a market on which one policy fails. */
public record HuntPolicy(
        String policy,
        GateSettings settings,
        List<MarketModel> starts,
        RequiredRatios required,
        Optional<String> compareWith,
        Optional<CommandPolicy> program,
        long arrivals)
        implements Task<HuntOutcome> {
    @Override
    public HuntOutcome run(Consumer<String> progress) {
        HuntSettings plan = new HuntSettings(
                starts,
                required.benchmark(),
                required.minRatio(),
                compareWith.map(rival -> CommandPolicy.orClass(program, rival, progress)),
                arrivals);
        return new HuntRun(CommandPolicy.orClass(program, policy, progress), plan, settings, progress).run();
    }
}
