package org.stmatch.verification.internal.suite;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.stmatch.internal.Reason;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.internal.baseline.RecordedEntry;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.PolicyOutcome;
import org.stmatch.verification.internal.targets.FixtureTargets;

/**
 * The one path from settings to verdicts.
 *
 * @param fixtures those to run
 * @param suiteSize how many fixtures share {@code alpha}; more than are run, when a replay picks some
 */
public record SuiteCheck(List<Fixture> fixtures, int suiteSize, RequiredRatios required, GateSettings settings) {
    /**
     * A fixture with the sources of its bound and its targets, which throw if there is no bound or no policy can meet
     * them. The plugin works both out ahead.
     */
    public record Fixture(Scenario scenario, Supplier<BoundedFixture> bounded, Supplier<FixtureTargets> targets) {}

    public List<PolicyOutcome> check(FixtureRunner runner) {
        return fixtures.stream()
                .map(fixture -> withJob(
                        fixture,
                        runner::check,
                        obstacle -> PolicyOutcome.unbounded(
                                runner.policyName(),
                                fixture.scenario().name(),
                                fixture.scenario().arrivals().choose(required::benchmark, log -> Benchmark.HINDSIGHT),
                                obstacle)))
                .toList();
    }

    /** Records the policy on all fixtures, or throws. */
    public List<RecordedEntry> record(FixtureRunner runner) {
        return fixtures.stream()
                .map(fixture -> withJob(fixture, runner::record, obstacle -> {
                    throw new IllegalArgumentException("nothing was recorded, because the fixture \""
                            + fixture.scenario().name() + "\" cannot be used: " + obstacle);
                }))
                .toList();
    }

    /** Does some work with a fixture's job, or else with the reason why there is none. */
    public <T> T withJob(Fixture fixture, Function<FixtureJob, T> work, Function<String, T> withoutBound) {
        BoundedFixture bounded;
        FixtureTargets targets;
        try {
            bounded = fixture.bounded().get();
            targets = fixture.targets().get().playedAs(fixture.scenario().model(), bounded.scenario());
        } catch (CancellationException interrupted) {
            throw interrupted;
        } catch (RuntimeException unusable) {
            return withoutBound.apply(Reason.of(unusable));
        }
        return work.apply(new FixtureJob(bounded, required.on(bounded), settings, suiteSize, targets));
    }
}
