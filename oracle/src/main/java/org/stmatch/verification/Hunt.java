package org.stmatch.verification;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.stmatch.internal.Require;
import org.stmatch.market.MarketModel;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.verification.internal.hunt.HuntRun;
import org.stmatch.verification.internal.hunt.HuntSettings;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.NamedPolicy;

/**
 * The search of {@code mvn stmatch:hunt}: looks for a small market on which a policy fails, crashes or makes an
 * illegal match. Each method that sets something returns a new hunt.
 *
 * <pre>{@code
 * Hunt.of(new NearestVan()).startingFrom(StandardFixtures.all()).verify();
 * }</pre>
 *
 * @since 0.1.0
 */
public final class Hunt {
    private NamedPolicy policy;
    private List<MarketModel> starts = List.of();
    private Benchmark benchmark = Benchmark.ONLINE_LP;
    private OptionalDouble minRatio = OptionalDouble.empty();
    private Optional<NamedPolicy> compareWith = Optional.empty();
    private long arrivals = HuntSettings.DEFAULT_ARRIVALS;
    private GateSettings settings = GateSettings.defaults();
    private Consumer<String> progress = unused -> {};

    private Hunt(NamedPolicy policy) {
        this.policy = policy;
    }

    /** Starts a hunt against a policy, which goes by its class's name, or by "policy" if it is a lambda. */
    public static Hunt of(MatchingPolicy policy) {
        return new Hunt(NamedPolicy.of(policy, "policy"));
    }

    /**
     * Starts a hunt against a pool policy. If all its starts are two-sided markets, so are all that it tries.
     *
     * @since 0.2.0
     */
    public static Hunt ofPool(PoolPolicy policy) {
        return new Hunt(NamedPolicy.of(policy, "policy"));
    }

    /** Sets the name that the result knows the policy by. */
    public Hunt named(String name) {
        return with(copy -> copy.policy = policy.named(Require.name("the policy's name", name)));
    }

    /**
     * Sets markets to search from, beside random ones. Those of the other kind or with over 128 edges are passed over,
     * and of one that replays a log only the rates are used.
     */
    public Hunt startingFrom(Collection<? extends MarketModel> markets) {
        return with(copy -> copy.starts = List.copyOf(markets));
    }

    /** Sets what the gain is measured against; by default the online LP. */
    public Hunt benchmark(Benchmark against) {
        return with(copy -> copy.benchmark = Objects.requireNonNull(against, "benchmark"));
    }

    /** Sets the share of the benchmark under which a market is a find; by default the proved one. */
    public Hunt minRatio(double share) {
        return with(copy -> copy.minRatio = OptionalDouble.of(Require.share("minRatio", share)));
    }

    /** Hunts instead for the market on which the policy trails another one most. */
    public Hunt compareWith(MatchingPolicy other) {
        return with(copy -> copy.compareWith = Optional.of(NamedPolicy.of(other, "the other policy")));
    }

    /**
     * Does the same for a pool policy.
     *
     * @since 0.2.0
     */
    public Hunt compareWithPool(PoolPolicy other) {
        return with(copy -> copy.compareWith = Optional.of(NamedPolicy.of(other, "the other policy")));
    }

    /** Sets the share of the other policy's gain beyond which a deficit is a find; by default 0.01. */
    public Hunt maxRegression(double share) {
        return with(copy -> copy.settings = settings.withMaxRegression(share));
    }

    /**
     * Sets the search's budget, in arrivals over all markets; by default 600 million. The plugin calls it huntArrivals.
     */
    public Hunt budget(long totalArrivals) {
        return with(copy -> copy.arrivals = Require.atLeast("budget", totalArrivals, 1));
    }

    /** Sets the chance of a false find; by default 0.001. */
    public Hunt alpha(double chance) {
        return with(copy -> copy.settings = settings.withAlpha(chance));
    }

    /**
     * Sets how far a figure may miss its limit and still pass, as a share of the bound or of the old gain; by default
     * 0.005.
     *
     * @since 0.2.0
     */
    public Hunt tolerance(double width) {
        return with(copy -> copy.settings = settings.withTolerance(width));
    }

    /**
     * Sets the budget for confirming one find, in arrivals; by default, and at most, 200 million.
     *
     * @since 0.2.0
     */
    public Hunt maxArrivals(long arrivalsPerCheck) {
        return with(copy -> copy.settings = settings.withMaxArrivals(arrivalsPerCheck));
    }

    /**
     * Sets how well a find's ratio is to be known, as {@link PolicyCheck#precision} does.
     *
     * @since 0.2.0
     */
    public Hunt precision(double margin) {
        return with(copy -> copy.settings = settings.withPrecision(margin));
    }

    /**
     * Sets the time that the policy's own schedule or learning needs, as {@link PolicyCheck#horizon} does.
     *
     * @since 0.2.0
     */
    public Hunt horizon(double time) {
        return with(copy -> copy.settings = settings.withHorizon(time));
    }

    /**
     * Sets the time for confirming one find, and for shrinking it; by default there is no timeout. A search that would
     * take over ten times as long ends at this time as INCONCLUSIVE.
     *
     * @since 0.2.0
     */
    public Hunt timeout(Duration limit) {
        return with(copy -> copy.settings = settings.withTimeout(limit));
    }

    /** Sets the seed, which fixes the whole search. */
    public Hunt seed(long seed) {
        return with(copy -> copy.settings = settings.withSeed(seed));
    }

    /** Sets the number of threads, which changes no result; by default one for each core. */
    public Hunt threads(int count) {
        return with(copy -> copy.settings = settings.withThreads(count));
    }

    /** Sets a listener for lines of progress, which is called often and on the hunting thread. */
    public Hunt progress(Consumer<String> listener) {
        return with(copy -> copy.progress = Objects.requireNonNull(listener, "listener"));
    }

    /** Runs the hunt. */
    public HuntResult report() {
        HuntSettings hunt = new HuntSettings(starts, benchmark, minRatio, compareWith, arrivals);
        return new HuntRun(policy, hunt, settings, progress).run();
    }

    /** Runs the hunt, and throws an {@link AssertionError} that spells out the market if it finds one. */
    public void verify() {
        HuntResult result = report();
        if (result.verdict() != Verdict.PASS) {
            throw new AssertionError(result.verdict() + "  " + result.policy() + "\n"
                    + result.message().indent(6).stripTrailing());
        }
    }

    private Hunt with(Consumer<Hunt> change) {
        Hunt copy = new Hunt(policy);
        copy.starts = starts;
        copy.benchmark = benchmark;
        copy.minRatio = minRatio;
        copy.compareWith = compareWith;
        copy.arrivals = arrivals;
        copy.settings = settings;
        copy.progress = progress;
        change.accept(copy);
        return copy;
    }
}
