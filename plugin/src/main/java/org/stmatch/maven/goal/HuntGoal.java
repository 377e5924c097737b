package org.stmatch.maven.goal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.plugin.logging.Log;
import org.stmatch.fixtures.Fixtures;
import org.stmatch.internal.Reason;
import org.stmatch.market.MarketModel;
import org.stmatch.market.internal.MarketParts;
import org.stmatch.maven.fork.Fork;
import org.stmatch.maven.fork.ForkException;
import org.stmatch.maven.report.text.ConsoleReport;
import org.stmatch.maven.task.DiscoveredClasses;
import org.stmatch.maven.task.HuntPolicy;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.hunt.HuntOutcome;

/** The goal {@code hunt}: searches against each policy, and writes each find as a fixture. */
public final class HuntGoal implements Goal {
    private static final int LONGEST_NAME = 100;

    private final GoalContext context;
    private final long arrivals;
    private final boolean hasBaseline;
    private final Progress progress;
    private final Set<String> takenNames = new HashSet<>();

    public HuntGoal(GoalContext context, long arrivals, boolean hasBaseline) {
        this.context = context;
        this.arrivals = arrivals;
        this.hasBaseline = hasBaseline;
        progress = new Progress(context.log()::info);
    }

    @Override
    public Optional<String> run(DiscoveredClasses found, Forks forks) {
        found.notices().forEach(context.log()::warn);
        Suite suite = context.suiteFor(
                context.fixtures().readOwn(),
                found.policies().stream().map(found::kindOf).toList());
        suite.names().forEach(name -> takenNames.add(name.toLowerCase(Locale.ROOT)));
        suite.chosen().stream()
                .filter(fixture -> !fixture.arrivals().followRates())
                .forEach(replay -> context.log()
                        .warn(ConsoleReport.oneLine(
                                "The hunt uses only the rates of " + replay.name() + "; verify plays its log")));
        List<String> failed = new ArrayList<>();
        List<String> hunted = found.policies().stream()
                .filter(policy -> !found.compareWith().equals(Optional.of(policy)))
                .toList();
        if (hunted.isEmpty()) {
            throw new IllegalArgumentException(
                    "nothing to hunt: the only policy is the one in stmatch.compareWith; name another");
        }
        for (String policy : hunted) {
            progress.announce("Hunting for a market that breaks " + policy);
            HuntPolicy task = new HuntPolicy(
                    policy,
                    context.settings(),
                    suite.chosen().stream().map(Scenario::model).toList(),
                    context.required(),
                    found.compareWith(),
                    found.program(),
                    arrivals);
            if (!survives(task, forks)) {
                failed.add(policy);
            }
        }
        return failed.isEmpty() ? Optional.empty() : Optional.of("the hunt did not clear " + String.join(", ", failed));
    }

    private boolean survives(HuntPolicy task, Forks forks) {
        Log log = context.log();
        String policy = task.policy();
        HuntOutcome outcome;
        String message;
        try (Fork fork = forks.open(policy)) {
            outcome = fork.call(task, progress.of(policy));
            message = fork.hideSecrets(outcome.message());
        } catch (ForkException e) {
            ConsoleReport.block(Verdict.ERROR, policy, Reason.of(e), "").forEach(log::error);
            return false;
        }
        String replay = "";
        if (outcome.counterexampleModel().isPresent()) {
            String file =
                    context.typed(write(policy, outcome.counterexampleModel().get(), message));
            message += "\nwritten to " + file + "; copy it to src/test/stmatch to keep it as a fixture";
            replay = (hasBaseline ? context.rerun().withoutBaseline() : context.rerun()).counterexample(policy, file);
        }
        boolean passed = outcome.verdict() == Verdict.PASS;
        ConsoleReport.block(outcome.verdict(), policy, message, replay).forEach(passed ? log::info : log::error);
        return passed;
    }

    /** The name is unlike that of any fixture or other find, so that all can be verified together. */
    private Path write(String policy, MarketModel find, String message) {
        String plain = policy.replaceAll("[^A-Za-z0-9._-]", "-");
        String stem = "breaks-" + plain.substring(Math.max(0, plain.length() - LONGEST_NAME));
        String name = stem;
        for (int copy = 2; !takenNames.add(name.toLowerCase(Locale.ROOT)); copy++) {
            name = stem + "-" + copy;
        }
        MarketModel renamed = MarketParts.of(find)
                .toMarket(
                        name,
                        "Found by a hunt against " + policy + ": "
                                + message.lines().findFirst().orElse(""));
        Path file = context.reports().resolve(GoalContext.COUNTEREXAMPLES).resolve(name + ".json");
        Fixtures.write(renamed, file);
        return file;
    }
}
