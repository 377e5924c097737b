package org.stmatch.maven.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.plugin.logging.Log;
import org.stmatch.fixtures.Fixtures;
import org.stmatch.market.Market;
import org.stmatch.maven.fork.Fork;
import org.stmatch.maven.fork.ForkException;
import org.stmatch.maven.report.ConsoleReport;
import org.stmatch.maven.task.HuntPolicy;
import org.stmatch.maven.task.Roster;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.HuntOutcome;

/** The goal {@code hunt}: searches against each policy, and writes each find as a fixture. */
public final class Hunt implements Goal {
    private static final int LONGEST_NAME = 100;

    private final Setup setup;
    private final long arrivals;
    private final boolean hasBaseline;
    private final Progress progress;
    private final Set<String> takenNames = new HashSet<>();

    public Hunt(Setup setup, long arrivals, boolean hasBaseline) {
        this.setup = setup;
        this.arrivals = arrivals;
        this.hasBaseline = hasBaseline;
        progress = new Progress(setup.log()::info);
    }

    @Override
    public Optional<String> run(Roster roster, Forks forks) {
        roster.notices().forEach(setup.log()::warn);
        Suite suite = setup.fixtures().read();
        setup.limits().checkNames(suite);
        suite.names().forEach(name -> takenNames.add(name.toLowerCase(Locale.ROOT)));
        List<Market> starts = suite.chosen().stream()
                .filter(Market.class::isInstance)
                .map(Market.class::cast)
                .toList();
        Benchmark benchmark = setup.limits().benchmark();
        double minRatio = setup.limits().minRatio().orElse(benchmark.defaultMinRatio());
        List<String> failed = new ArrayList<>();
        for (String policy : roster.policies()) {
            progress.announce("Hunting for a market that breaks " + policy);
            HuntPolicy task = new HuntPolicy(
                    policy, setup.settings(), starts, benchmark, minRatio, roster.compareWith(), arrivals);
            if (!survives(task, forks)) {
                failed.add(policy);
            }
        }
        return failed.isEmpty() ? Optional.empty() : Optional.of("the hunt did not clear " + String.join(", ", failed));
    }

    private boolean survives(HuntPolicy task, Forks forks) {
        Log log = setup.log();
        String policy = task.policy();
        HuntOutcome outcome;
        try (Fork fork = forks.open(policy)) {
            outcome = fork.call(task, progress.of(policy));
        } catch (ForkException e) {
            ConsoleReport.block(Verdict.ERROR, policy, e.getMessage(), "").forEach(log::error);
            return false;
        }
        String message = outcome.message();
        String replay = "";
        if (outcome.counterexample().isPresent()) {
            String file = setup.typed(write(policy, outcome.counterexample().get()));
            message += "\nwritten to " + file + "; copy it to src/test/stmatch to keep it as a fixture";
            replay = (hasBaseline ? setup.replay().withoutBaseline() : setup.replay()).counterexample(policy, file);
        }
        boolean passed = outcome.verdict() == Verdict.PASS;
        ConsoleReport.block(outcome.verdict(), policy, message, replay).forEach(passed ? log::info : log::error);
        return passed;
    }

    /** The name is unlike that of any fixture or other find, so that all can be verified together. */
    private Path write(String policy, Market find) {
        String plain = policy.replaceAll("[^A-Za-z0-9._-]", "-");
        String stem = "breaks-" + plain.substring(Math.max(0, plain.length() - LONGEST_NAME));
        String name = stem;
        for (int copy = 2; !takenNames.add(name.toLowerCase(Locale.ROOT)); copy++) {
            name = stem + "-" + copy;
        }
        Market.Builder renamed = Market.builder(name).description(find.description());
        find.offlineTypes().forEach(type -> renamed.offline(type.name(), type.arrivalRate(), type.departureRate()));
        find.onlineTypes().forEach(type -> renamed.online(type.name(), type.arrivalRate()));
        find.edges().forEach(edge -> renamed.edge(edge.offline(), edge.online(), edge.reward()));
        Path file = setup.reports().resolve(Setup.COUNTEREXAMPLES).resolve(name + ".json");
        Fixtures.write(renamed.build(), file);
        return file;
    }
}
