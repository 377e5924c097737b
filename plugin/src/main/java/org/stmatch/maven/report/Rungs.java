package org.stmatch.maven.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.stmatch.Bracket;
import org.stmatch.Interval;

/** Collects one ladder's figures with their times. A rung that fails leaves its reason, and the others go on. */
final class Rungs {
    private final String fixture;
    private final Consumer<String> progress;
    private final Map<Rung, Ladder.Figure> figures = new EnumMap<>(Rung.class);
    private final Map<Rung, String> absences = new EnumMap<>(Rung.class);
    private final List<String> errors = new ArrayList<>();

    /** Says that an optional rung is not worth its cost here. */
    static final class LeftOut extends RuntimeException {
        private static final long serialVersionUID = 1;

        LeftOut(String reason) {
            super(reason);
        }
    }

    Rungs(String fixture, Consumer<String> progress) {
        this.fixture = fixture;
        this.progress = progress;
    }

    void prove(Rung rung, Supplier<Bracket> work) {
        prove(rung, work, Function.identity());
    }

    <T> Optional<T> prove(Rung rung, Supplier<T> work, Function<T, Bracket> bracket) {
        return attempt(
                rung, work, (result, seconds) -> new Ladder.Figure(bracket.apply(result), Optional.empty(), seconds));
    }

    void simulate(Rung rung, Supplier<Interval> work) {
        attempt(
                rung,
                work,
                (interval, seconds) -> new Ladder.Figure(
                        new Bracket(interval.lower(), interval.upper()), Optional.of(interval.estimate()), seconds));
    }

    void report(Rung rung, String detail) {
        progress.accept(Text.shorten(fixture, 80) + ", " + rung.title() + Text.line(detail));
    }

    Optional<Bracket> range(Rung rung) {
        return Optional.ofNullable(figures.get(rung)).map(Ladder.Figure::range);
    }

    void leaveOut(Rung rung, String reason) {
        absences.put(rung, reason);
    }

    /** Adds the guarantee and gives every missing rung a reason. */
    Ladder finish(
            String size,
            double guaranteedShare,
            Optional<Ladder.HardTypes> hardTypes,
            Optional<Ladder.Reduced> reduced) {
        range(Rung.ONLINE_LP)
                .ifPresent(bound -> prove(
                        Rung.GUARANTEE,
                        () -> new Bracket(guaranteedShare * bound.lower(), guaranteedShare * bound.upper())));
        Arrays.stream(Rung.values())
                .filter(rung -> !figures.containsKey(rung))
                .forEach(rung -> absences.putIfAbsent(rung, "the online LP could not be certified"));
        return new Ladder(fixture, size, figures, absences, errors, guaranteedShare, hardTypes, reduced);
    }

    private <T> Optional<T> attempt(Rung rung, Supplier<T> work, BiFunction<T, Double, Ladder.Figure> figure) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted while bounding " + fixture);
        }
        report(rung, "");
        long start = System.nanoTime();
        try {
            T result = work.get();
            figures.put(rung, figure.apply(result, (System.nanoTime() - start) / 1e9));
            return Optional.of(result);
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            fail(rung, Objects.requireNonNullElse(e.getMessage(), e.toString()));
        } catch (OutOfMemoryError e) {
            fail(rung, "Maven ran out of memory; raise -Xmx in MAVEN_OPTS");
        }
        return Optional.empty();
    }

    private void fail(Rung rung, String reason) {
        leaveOut(rung, reason);
        if (rung.isRequired()) {
            errors.add(rung.title() + ": " + reason);
        }
    }
}
