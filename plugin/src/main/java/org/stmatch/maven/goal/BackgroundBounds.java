package org.stmatch.maven.goal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.maven.command.Command;
import org.stmatch.maven.report.Text;
import org.stmatch.maven.task.DiscoveredClasses;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.bound.FixtureCertifier;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.overview.ReferenceRatio;
import org.stmatch.verification.internal.overview.ReferenceRatios;
import org.stmatch.verification.internal.suite.SuiteCheck;
import org.stmatch.verification.internal.targets.FixtureTargets;
import org.stmatch.verification.internal.targets.TypeTarget;

/** Reads the fixtures and certifies their bounds while the fork works, once for all policies of a kind. */
final class BackgroundBounds implements AutoCloseable {
    private static final int NAMES_SHOWN = 4;

    private final ExecutorService background = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "stmatch-bounds");
        thread.setDaemon(true);
        return thread;
    });
    private final GoalContext context;
    private final Progress progress;
    private final Future<List<Scenario>> own;
    private final Map<String, FixtureTargets> targets = new HashMap<>();
    private final Map<PolicyKind, SuiteCheck> checks = new EnumMap<>(PolicyKind.class);

    BackgroundBounds(GoalContext context, Progress progress) {
        this.context = context;
        this.progress = progress;
        own = background.submit(context.fixtures()::readOwn);
    }

    /**
     * Starts on the policies' bounds, or throws if no policy can meet a fixture's targets. Returns a notice for each
     * policy that cannot play all its fixtures, and for each target that is left out.
     */
    List<String> start(DiscoveredClasses found, TargetList targetList) {
        Set<PolicyKind> kinds =
                found.policies().stream().map(found::kindOf).collect(Collectors.toCollection(TreeSet::new));
        List<Scenario> chosen = context.suiteFor(await(own), kinds).nonEmpty().chosen();
        List<String> notices = new ArrayList<>();
        certifyTargets(chosen, targetList.resolve(context.fixtures(), await(own), kinds, notices::add));
        Map<PolicyKind, List<Scenario>> unplayable = new EnumMap<>(PolicyKind.class);
        for (PolicyKind kind : kinds) {
            Map<Boolean, Set<String>> byPlayable = Stream.concat(
                            await(own).stream(), context.fixtures().standardFor(List.of(kind)).stream())
                    .collect(Collectors.partitioningBy(
                            kind::canPlay, Collectors.mapping(Scenario::name, Collectors.toSet())));
            Set<String> playable = byPlayable.getOrDefault(true, Set.of());
            checks.put(
                    kind,
                    checkOf(
                            kind,
                            chosen.stream()
                                    .filter(scenario -> playable.contains(scenario.name()))
                                    .toList(),
                            playable.size()));
            unplayable.put(
                    kind,
                    chosen.stream()
                            .filter(scenario ->
                                    byPlayable.getOrDefault(false, Set.of()).contains(scenario.name()))
                            .toList());
        }
        for (String policy : found.policies()) {
            PolicyKind kind = found.kindOf(policy);
            List<Scenario> left = unplayable.getOrDefault(kind, List.of());
            String notice = cannotPlay(policy, kind, left);
            // With only, a run may well be meant for the other policies.
            if (suite(kind).fixtures().isEmpty()
                    && (context.fixtures().only().isEmpty()
                            || checks.values().stream()
                                    .allMatch(check -> check.fixtures().isEmpty()))) {
                throw new IllegalArgumentException("nothing to check: " + notice
                        + (kind == PolicyKind.POOL
                                ? "; give it a two-sided or general fixture, or the suite pools"
                                : "; that needs a PoolPolicy, or a program of the kind pool"));
            }
            if (!left.isEmpty()) {
                notices.add(notice + "; it was not checked there");
            } else if (suite(kind).fixtures().isEmpty()) {
                notices.add(policy + " was not checked: stmatch.only names no fixture of its suites");
            }
        }
        return notices;
    }

    private static String cannotPlay(String policy, PolicyKind kind, List<Scenario> fixtures) {
        String ofProgram = kind == PolicyKind.POOL ? " is of the kind pool" : " is of the kind matching";
        String ofClass = kind == PolicyKind.POOL ? " is a PoolPolicy" : " is a MatchingPolicy";
        return policy + (policy.equals(Command.POLICY) ? ofProgram : ofClass) + ", and cannot play "
                + Text.some(fixtures.stream().map(Scenario::name).toList(), NAMES_SHOWN) + ", "
                + fixtures.stream().findFirst().flatMap(kind::obstacle).orElse("");
    }

    private void certifyTargets(List<Scenario> scenarios, Map<String, List<TypeTarget>> byFixture) {
        for (Scenario scenario : scenarios) {
            targets.put(
                    scenario.name(),
                    FixtureTargets.certified(
                            scenario,
                            byFixture.getOrDefault(scenario.name(), List.of()),
                            progress.of("the targets on " + scenario.name())));
        }
    }

    private SuiteCheck checkOf(PolicyKind kind, List<Scenario> scenarios, int suiteSize) {
        List<SuiteCheck.Fixture> fixtures = new ArrayList<>();
        for (Scenario scenario : scenarios) {
            Future<BoundedFixture> bounded = background.submit(() -> FixtureCertifier.certifyInSuite(
                    scenario,
                    kind,
                    context.required().benchmark(),
                    context.settings().alpha(),
                    suiteSize,
                    progress.of("bounding " + scenario.name())));
            fixtures.add(new SuiteCheck.Fixture(
                    scenario, () -> await(bounded), () -> targets.getOrDefault(scenario.name(), FixtureTargets.NONE)));
        }
        return new SuiteCheck(fixtures, suiteSize, context.required(), context.settings());
    }

    SuiteCheck suite(PolicyKind kind) {
        return Objects.requireNonNull(checks.get(kind));
    }

    Collection<SuiteCheck> suites() {
        return checks.values();
    }

    /** Queues the reference policies' runs on a fixture, behind all the bounds. */
    Future<List<ReferenceRatio>> referenceRatios(SuiteCheck suite, SuiteCheck.Fixture fixture) {
        return background.submit(() -> suite.withJob(fixture, ReferenceRatios::of, obstacle -> List.of()));
    }

    /** Returns the work's result, or throws what it threw. */
    static <T> T await(Future<T> work) {
        try {
            return work.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the build was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            if (e.getCause() instanceof Error cause) {
                throw cause;
            }
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        background.shutdownNow();
    }
}
