package org.stmatch.verification.internal.overview;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.stmatch.Bracket;
import org.stmatch.Interval;
import org.stmatch.chains.PoolOptimum;
import org.stmatch.internal.Reason;
import org.stmatch.logs.internal.LoggedMatches;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.PoolMarket;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.overview.FixtureBounds.Figure;
import org.stmatch.verification.internal.overview.FixtureBounds.HardTypes;
import org.stmatch.verification.internal.overview.FixtureBounds.Reduced;
import org.stmatch.verification.internal.targets.FixtureTargets;
import org.stmatch.verification.internal.targets.TargetBound;
import org.stmatch.verification.internal.targets.TypeTarget;

/** Collects one fixture's figures with their times. A bound that fails leaves its reason, and the others go on. */
final class BoundsCollector {
    private final String fixture;
    private final Consumer<String> progress;
    private final Map<BoundKind, Figure> figures = new EnumMap<>(BoundKind.class);
    private final Map<BoundKind, String> absences = new EnumMap<>(BoundKind.class);
    private final List<String> errors = new ArrayList<>();

    private final Set<BoundKind> required = EnumSet.noneOf(BoundKind.class);
    private Optional<LoggedMatches> logged = Optional.empty();
    private Optional<FixtureBounds> pool = Optional.empty();

    /** Says that an optional bound is not worth its cost here. */
    static final class LeftOut extends RuntimeException {
        private static final long serialVersionUID = 1;

        LeftOut(String reason) {
            super(reason);
        }
    }

    BoundsCollector(String fixture, Consumer<String> progress) {
        this.fixture = fixture;
        this.progress = progress;
    }

    void prove(BoundKind kind, Supplier<Bracket> work) {
        prove(kind, work, Function.identity());
    }

    <T> Optional<T> prove(BoundKind kind, Supplier<T> work, Function<T, Bracket> bracket) {
        return measure(kind, work, (result, seconds) -> new Figure(bracket.apply(result), Optional.empty(), seconds));
    }

    void simulate(BoundKind kind, Supplier<Interval> work) {
        measure(
                kind,
                work,
                (interval, seconds) -> new Figure(
                        new Bracket(interval.lower(), interval.upper()), Optional.of(interval.estimate()), seconds));
    }

    void report(BoundKind kind, String detail) {
        progress.accept(fixture + ", " + kind.title() + detail);
    }

    Optional<Bracket> range(BoundKind kind) {
        return Optional.ofNullable(figures.get(kind)).map(Figure::range);
    }

    /** Makes it an error if this fixture lacks a bound that others may lack. */
    void require(BoundKind kind) {
        required.add(kind);
    }

    void logged(LoggedMatches matches) {
        logged = Optional.of(matches);
    }

    /** Adds the direct bounds of a market in which everyone waits. */
    void addPool(PoolMarket market, Scenario scenario, List<TypeTarget> targets) {
        BoundsCollector direct = new BoundsCollector(fixture, progress);
        direct.prove(
                BoundKind.OFFLINE_LP, () -> Relaxation.OFFLINE.solvePool(market).value());
        direct.prove(
                BoundKind.ONLINE_LP, () -> Relaxation.ONLINE.solvePool(market).value());
        PoolOptimum.obstacle(market)
                .ifPresentOrElse(
                        reason -> direct.leaveOut(BoundKind.ONLINE_OPTIMUM, reason),
                        () -> direct.prove(BoundKind.ONLINE_OPTIMUM, () -> PoolOptimum.gain(market)));
        direct.addTargets(scenario, targets);
        pool = Optional.of(direct.collected("", PolicyKind.POOL_SHARE, Optional.empty(), Optional.empty()));
    }

    /** Adds the online LP under targets. That no policy can meet them is an error. */
    void addTargets(Scenario scenario, List<TypeTarget> targets) {
        if (targets.isEmpty()) {
            return;
        }
        require(BoundKind.WITH_TARGETS);
        TargetBound.obstacle(scenario, targets)
                .ifPresentOrElse(
                        reason -> leaveOut(BoundKind.WITH_TARGETS, reason),
                        () -> prove(
                                BoundKind.WITH_TARGETS,
                                () -> FixtureTargets.certified(scenario, targets, progress)
                                        .mostGain()
                                        .orElseThrow()));
    }

    void leaveOut(BoundKind kind, String reason) {
        absences.put(kind, reason);
    }

    /** Adds the guarantee and gives every missing bound a reason. */
    FixtureBounds finish(
            String size, double guaranteedShare, Optional<HardTypes> hardTypes, Optional<Reduced> reduced) {
        range(BoundKind.ONLINE_LP)
                .ifPresent(bound -> prove(
                        BoundKind.GUARANTEE,
                        () -> new Bracket(guaranteedShare * bound.lower(), guaranteedShare * bound.upper())));
        Arrays.stream(BoundKind.values())
                .filter(kind -> !figures.containsKey(kind) && kind != BoundKind.WITH_TARGETS)
                .forEach(kind -> absences.putIfAbsent(kind, "the online LP could not be certified"));
        return collected(size, guaranteedShare, hardTypes, reduced);
    }

    private FixtureBounds collected(
            String size, double guaranteedShare, Optional<HardTypes> hardTypes, Optional<Reduced> reduced) {
        return new FixtureBounds(
                fixture, size, figures, absences, errors, guaranteedShare, hardTypes, reduced, logged, pool);
    }

    <T> Optional<T> measure(BoundKind kind, Supplier<T> work, BiFunction<T, Double, Figure> figure) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted while bounding " + fixture);
        }
        report(kind, "");
        long start = System.nanoTime();
        try {
            T result = work.get();
            figures.put(kind, figure.apply(result, (System.nanoTime() - start) / 1e9));
            return Optional.of(result);
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            fail(kind, Reason.of(e));
        } catch (OutOfMemoryError e) {
            fail(kind, "Maven ran out of memory; raise -Xmx in MAVEN_OPTS");
        }
        return Optional.empty();
    }

    private void fail(BoundKind kind, String reason) {
        leaveOut(kind, reason);
        if (kind.isRequired() || required.contains(kind)) {
            errors.add(kind.title() + ": " + reason);
        }
    }
}
