package org.stmatch.verification;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.stmatch.internal.Reason;
import org.stmatch.internal.Require;
import org.stmatch.logs.PoolReplay;
import org.stmatch.market.MarketModel;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.baseline.BaselineEntries;
import org.stmatch.verification.internal.baseline.RecordedEntry;
import org.stmatch.verification.internal.bound.FixtureCertifier;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.NamedPolicy;
import org.stmatch.verification.internal.model.RecordingFailedException;
import org.stmatch.verification.internal.suite.FixtureRunner;
import org.stmatch.verification.internal.suite.InProcessRunner;
import org.stmatch.verification.internal.suite.RequiredRatios;
import org.stmatch.verification.internal.suite.SuiteCheck;
import org.stmatch.verification.internal.targets.FixtureTargets;
import org.stmatch.verification.internal.targets.TargetChoice;
import org.stmatch.verification.internal.targets.TargetSpec;
import org.stmatch.verification.internal.targets.TypeTarget;

/**
 * Simulates a policy on some markets, and tells whether it earns enough. It can also compare the policy with a recorded
 * {@link #baseline} or with another policy, and hold it to a {@link #target} on service. These are the checks of {@code
 * mvn stmatch:verify}, and the settings have the names and defaults of its parameters. Each method that sets something
 * returns a new check.
 *
 * <pre>{@code
 * PolicyCheck.of(new NearestVan()).on(StandardFixtures.all()).verify();
 * }</pre>
 *
 * @since 0.1.0
 */
public final class PolicyCheck {
    private NamedPolicy policy;
    private Map<String, Scenario> fixtures = Map.of();
    private Benchmark benchmark = Benchmark.ONLINE_LP;
    private OptionalDouble minRatio = OptionalDouble.empty();
    private Map<String, Double> minRatios = Map.of();
    private List<TargetSpec> targets = List.of();
    private GateSettings settings = GateSettings.defaults();
    private Optional<BaselineEntries> baseline = Optional.empty();
    private Optional<NamedPolicy> compareWith = Optional.empty();
    private Consumer<String> progress = unused -> {};

    private PolicyCheck(NamedPolicy policy) {
        this.policy = policy;
    }

    /** Starts a check of a policy, which goes by its class's name, or by "policy" if it is a lambda. */
    public static PolicyCheck of(MatchingPolicy policy) {
        return new PolicyCheck(NamedPolicy.of(policy, "policy"));
    }

    /**
     * Starts a check of a policy for markets in which everyone waits. Any other fixture is an ERROR for it.
     *
     * @since 0.2.0
     */
    public static PolicyCheck ofPool(PoolPolicy policy) {
        return new PolicyCheck(NamedPolicy.of(policy, "policy"));
    }

    /**
     * Sets the name that results and baselines know the policy by. A lambda, an enum constant or a reference policy
     * needs one for a baseline.
     */
    public PolicyCheck named(String name) {
        return with(copy -> copy.policy = policy.named(Require.name("the policy's name", name)));
    }

    /** Adds markets to check the policy on. */
    public PolicyCheck on(MarketModel... markets) {
        return on(List.of(markets));
    }

    /** Adds fixtures, whose names must all differ. */
    public PolicyCheck on(Collection<? extends MarketModel> markets) {
        return adding(markets.stream().map(Scenario::of).toList());
    }

    /**
     * Adds a fixture that plays a log in which everyone waits. It is an ERROR for any policy but a pool policy.
     *
     * @since 0.3.0
     */
    public PolicyCheck on(PoolReplay replay) {
        return adding(List.of(Scenario.of(replay.rates(), replay.log())));
    }

    private PolicyCheck adding(List<Scenario> scenarios) {
        Map<String, Scenario> all = new LinkedHashMap<>(fixtures);
        for (Scenario scenario : scenarios) {
            if (all.putIfAbsent(scenario.name(), scenario) != null) {
                throw new IllegalArgumentException("two fixtures are named \"" + scenario.name() + "\"; rename one");
            }
        }
        return with(copy -> copy.fixtures = all);
    }

    /** Sets what the gain is measured against; by default the online LP. A log is always held to hindsight. */
    public PolicyCheck benchmark(Benchmark against) {
        return with(copy -> copy.benchmark = Objects.requireNonNull(against, "benchmark"));
    }

    /**
     * Sets the share of the benchmark to reach; by default {@link Benchmark#defaultMinRatio()}, or 0.5 for a pool
     * policy. 0 turns this test off.
     */
    public PolicyCheck minRatio(double share) {
        return with(copy -> copy.minRatio = OptionalDouble.of(Require.share("minRatio", share)));
    }

    /** Sets the share to reach on one fixture, which must have been added. */
    public PolicyCheck minRatio(String fixture, double share) {
        Map<String, Double> all = new HashMap<>(minRatios);
        all.put(fixtureNamed(fixture).name(), Require.share("minRatio of " + fixture, share));
        return with(copy -> copy.minRatios = all);
    }

    /**
     * Adds a target. Without a fixture, it holds on all that were added. One that matches no fixture or type makes
     * {@link #report()} throw, and targets that no policy can meet are an ERROR on their fixture.
     *
     * @throws IllegalArgumentException unless it has exactly one limit, in the range of its figure
     * @since 0.3.0
     */
    public PolicyCheck target(Target target) {
        List<TargetSpec> all =
                Stream.concat(targets.stream(), Stream.of(target.spec())).toList();
        return with(copy -> copy.targets = all);
    }

    /**
     * Sets how far a figure may miss its limit and still pass, as a share of the bound or of the old gain; by default
     * 0.005.
     */
    public PolicyCheck tolerance(double width) {
        return with(copy -> copy.settings = settings.withTolerance(width));
    }

    /** Sets the chance of any wrong verdict or missed interval, over all fixtures; by default 0.001. */
    public PolicyCheck alpha(double chance) {
        return with(copy -> copy.settings = settings.withAlpha(chance));
    }

    /** Sets the seed of the sample paths and of the policy's random numbers; by default 1. */
    public PolicyCheck seed(long seed) {
        return with(copy -> copy.settings = settings.withSeed(seed));
    }

    /** Sets the budget for one fixture, in arrivals on both sides; by default two billion. */
    public PolicyCheck maxArrivals(long arrivals) {
        return with(copy -> copy.settings = settings.withMaxArrivals(arrivals));
    }

    /**
     * Sets the most that the ratio's interval may reach to either side of the estimate; 1 stops at the verdict. By
     * default it is 0.01, as far as that takes no more than some seconds. Once it is set, the clock does not end
     * refining.
     *
     * @since 0.2.0
     */
    public PolicyCheck precision(double margin) {
        return with(copy -> copy.settings = settings.withPrecision(margin));
    }

    /**
     * Sets the time, in the market's unit, that the policy's own schedule or learning needs; by default none.
     *
     * @since 0.2.0
     */
    public PolicyCheck horizon(double time) {
        return with(copy -> copy.settings = settings.withHorizon(time));
    }

    /**
     * Sets the time for one fixture, after which the check gives the verdict that it has reached, or INCONCLUSIVE. By
     * default there is no timeout. It cannot stop a call of the policy that hangs.
     *
     * @since 0.2.0
     */
    public PolicyCheck timeout(Duration limit) {
        return with(copy -> copy.settings = settings.withTimeout(limit));
    }

    /** Sets the number of threads, which changes no figure; by default one for each core. */
    public PolicyCheck threads(int count) {
        return with(copy -> copy.settings = settings.withThreads(count));
    }

    /**
     * Sets the arrivals that {@link #recordBaseline} records on each fixture, all of which a check then plays again. By
     * default it is about 100,000: more as far as that is cheap, and less only if the timeout demands it. Once it is
     * set, the recording does not depend on the machine's speed.
     *
     * @since 0.3.0
     */
    public PolicyCheck baselineArrivals(long arrivals) {
        return with(copy -> copy.settings = settings.withBaselineArrivals(arrivals));
    }

    /** Also compares with recorded results, which must have an entry for this policy on each fixture. */
    public PolicyCheck baseline(Baseline recorded) {
        return with(copy -> copy.baseline = Optional.of(BaselineEntries.of(recorded)));
    }

    /** Also compares with another policy, on the same sample paths. */
    public PolicyCheck compareWith(MatchingPolicy other) {
        return with(copy -> copy.compareWith = Optional.of(NamedPolicy.of(other, "the other policy")));
    }

    /**
     * Also compares a pool policy with another, on the same sample paths.
     *
     * @since 0.2.0
     */
    public PolicyCheck compareWithPool(PoolPolicy other) {
        return with(copy -> copy.compareWith = Optional.of(NamedPolicy.of(other, "the other policy")));
    }

    /** Sets the share of the baseline's or the other policy's gain that may be lost; by default 0.01. */
    public PolicyCheck maxRegression(double share) {
        return with(copy -> copy.settings = settings.withMaxRegression(share));
    }

    /**
     * Sets the share of a type's arrivals that may be worse off than with the baseline or the other policy. By default
     * nothing fails on that, and a loss over 0.02 gets a warning.
     *
     * @since 0.3.0
     */
    public PolicyCheck maxServiceLoss(double share) {
        return with(copy -> copy.settings = settings.withMaxServiceLoss(share));
    }

    /** Sets a listener for lines of progress, which is called often and on the checking thread. */
    public PolicyCheck progress(Consumer<String> listener) {
        return with(copy -> copy.progress = Objects.requireNonNull(listener, "listener"));
    }

    /** Returns the names of the fixtures, or throws {@link IllegalStateException} if there is none to check. */
    public List<String> fixtureNames() {
        if (fixtures.isEmpty()) {
            throw new IllegalStateException("there is nothing to check: give at least one fixture to on(...)");
        }
        return List.copyOf(fixtures.keySet());
    }

    /** Runs the check on every fixture. */
    public PolicyReport report() {
        return new PolicyReport(suiteOf(fixtureNames(), targets).check(runner()));
    }

    /** Runs the check on one of its fixtures, with the figures that {@link #report()} gives for it. */
    public PolicyReport report(String fixture) {
        return new PolicyReport(suiteOf(List.of(fixture), targets).check(runner()));
    }

    /** Runs the check, and throws an {@link AssertionError} unless every fixture passes. */
    public void verify() {
        report().verify();
    }

    /**
     * Records the policy's results on every fixture, for {@link #baseline}. It need not reach {@code minRatio}.
     * Unless {@link #baselineArrivals} is set, a check can play it again within the {@link #timeout}, or else in five
     * minutes. Warnings go to the {@link #progress} listener.
     *
     * @throws AssertionError if the policy breaks a rule, or the budget is too small
     */
    public Baseline recordBaseline() {
        try {
            List<RecordedEntry> recorded = suiteOf(fixtureNames(), List.of()).record(runner());
            recorded.forEach(one -> one.warnings()
                    .forEach(warning ->
                            progress.accept("warning on " + one.entry().fixture() + ": " + warning)));
            return new BaselineEntries(
                    recorded.stream().map(RecordedEntry::entry).toList());
        } catch (RecordingFailedException refusal) {
            throw new AssertionError(policy.name() + " on " + refusal.fixture() + ": " + Reason.of(refusal), refusal);
        }
    }

    private SuiteCheck suiteOf(List<String> names, List<TargetSpec> specs) {
        Map<String, List<TypeTarget>> byFixture =
                new TargetChoice(List.copyOf(fixtures.values()), List.of()).resolve(specs);
        List<SuiteCheck.Fixture> chosen = names.stream()
                .map(this::fixtureNamed)
                .map(scenario -> new SuiteCheck.Fixture(
                        scenario,
                        () -> FixtureCertifier.certifyInSuite(
                                scenario, policy.kind(), benchmark, settings.alpha(), fixtures.size(), progress),
                        () -> FixtureTargets.certified(
                                scenario, byFixture.getOrDefault(scenario.name(), List.of()), progress)))
                .toList();
        return new SuiteCheck(chosen, fixtures.size(), new RequiredRatios(benchmark, minRatio, minRatios), settings);
    }

    private FixtureRunner runner() {
        return new InProcessRunner(policy, baseline, compareWith, progress);
    }

    private Scenario fixtureNamed(String name) {
        Scenario fixture = fixtures.get(name);
        if (fixture == null) {
            throw new IllegalArgumentException(
                    "there is no fixture \"" + name + "\" among " + fixtures.keySet() + "; add it with on(...) first");
        }
        return fixture;
    }

    private PolicyCheck with(Consumer<PolicyCheck> change) {
        PolicyCheck copy = new PolicyCheck(policy);
        copy.fixtures = fixtures;
        copy.benchmark = benchmark;
        copy.minRatio = minRatio;
        copy.minRatios = minRatios;
        copy.targets = targets;
        copy.settings = settings;
        copy.baseline = baseline;
        copy.compareWith = compareWith;
        copy.progress = progress;
        change.accept(copy);
        return copy;
    }
}
