package org.stmatch.verification;

import java.util.Optional;
import java.util.function.Consumer;
import org.stmatch.simulation.internal.MeasureNames;
import org.stmatch.verification.internal.targets.TargetSpec;

/**
 * A promise on service, for {@link PolicyCheck#target}. The methods have the names of the elements of the plugin's
 * {@code <target>}, and each returns a new target.
 *
 * <pre>{@code
 * Target.served().type("support").atLeast(0.8)
 * Target.waitTime().type("*").quantile(0.95).atMost(60)
 * Target.measure("ratingGap").atMost(50)
 * }</pre>
 *
 * @since 0.3.0
 */
public final class Target {
    private final String figure;
    private Optional<String> fixture = Optional.empty();
    private Optional<String> type = Optional.empty();
    private Optional<String> side = Optional.empty();
    private Optional<Double> quantile = Optional.empty();
    private Optional<Double> atLeast = Optional.empty();
    private Optional<Double> atMost = Optional.empty();

    private Target(String figure) {
        this.figure = figure;
    }

    /** Starts a target on the share of arrivals that are matched. */
    public static Target served() {
        return new Target(TargetSpec.SERVED);
    }

    /** Starts a target on the time until a node is matched or gives up: its mean, unless a quantile is set. */
    public static Target waitTime() {
        return new Target(TargetSpec.WAIT);
    }

    /**
     * Starts a target on a measure that the policy records: its mean, unless a quantile is set. It takes no type or
     * side. A policy that does not record the measure gets an ERROR.
     */
    public static Target measure(String name) {
        MeasureNames.faultOf(name).ifPresent(fault -> {
            throw new IllegalArgumentException(fault);
        });
        return new Target(name);
    }

    /** Keeps the target to one fixture. By default it holds on each fixture that has its type. */
    public Target fixture(String name) {
        return with(copy -> copy.fixture = Optional.of(name));
    }

    /** Names a type, or with {@code "*"} each type on its own. By default all nodes count together. */
    public Target type(String name) {
        return with(copy -> copy.type = Optional.of(name));
    }

    /** Keeps the target to one side: offline, online, left or right. */
    public Target side(String name) {
        return with(copy -> copy.side = Optional.of(name));
    }

    /** Puts the limit on a quantile of the wait or the measure, such as 0.95. */
    public Target quantile(double share) {
        return with(copy -> copy.quantile = Optional.of(share));
    }

    /** Sets the least that the figure may be. A wait is in the market's unit of time. */
    public Target atLeast(double limit) {
        return with(copy -> copy.atLeast = Optional.of(limit));
    }

    /** Sets the most that the figure may be. A wait is in the market's unit of time. */
    public Target atMost(double limit) {
        return with(copy -> copy.atMost = Optional.of(limit));
    }

    TargetSpec spec() {
        return TargetSpec.of(fixture, type, side, figure, quantile, atLeast, atMost);
    }

    private Target with(Consumer<Target> change) {
        Target copy = new Target(figure);
        copy.fixture = fixture;
        copy.type = type;
        copy.side = side;
        copy.quantile = quantile;
        copy.atLeast = atLeast;
        copy.atMost = atMost;
        change.accept(copy);
        return copy;
    }
}
