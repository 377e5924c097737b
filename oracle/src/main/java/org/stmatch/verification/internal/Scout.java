package org.stmatch.verification.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.stmatch.lp.UncertifiedException;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.ArrivalLaw;
import org.stmatch.simulation.internal.PolicyFault;
import org.stmatch.simulation.internal.RunLayout;
import org.stmatch.simulation.internal.Stakes;
import org.stmatch.verification.Benchmark;

/** Scores markets for a hunt from a few runs each. Scores only steer: every find is confirmed by the real gate. */
final class Scout {
    static final String MARKET_NAME = "counterexample";

    /** The score of a market on which the policy breaks a rule. */
    static final double FAULT = -1;

    /** The score of a market that has no bound, or that would take too long to judge. */
    static final double UNUSABLE = Double.POSITIVE_INFINITY;

    private static final double LONGEST_RUN_ARRIVALS = 100_000;
    private static final double LARGEST_JUMP = 0.3;
    private static final double MOST_STATES = 20_000;

    /** Scores are upper limits at this level, or the search would drift to markets that are merely noisy. */
    private static final double SCORE_ALPHA = 0.2;

    /** What solving for a bound and a plan is charged, in arrivals, so that the budget also limits the markets tried. */
    private static final long LP_CHARGE = 10_000;

    private static final long SHARP_BOUND_CHARGE = 400_000;

    private final NamedPolicy policy;
    private final HuntPlan plan;
    private final Settings settings;
    private final Budget budget;
    private int tried;

    /** A market with its score, the share of the bound or of the other policy's gain, on one seed's paths. */
    record Scored(Sketch sketch, double score, long seed) {
        Scored orLower(Scored other) {
            return other.score < score ? other : this;
        }
    }

    Scout(NamedPolicy policy, HuntPlan plan, Settings settings, Budget budget) {
        this.policy = policy;
        this.plan = plan;
        this.settings = settings;
        this.budget = budget;
    }

    Scored score(Sketch sketch, long seed, int runs) {
        budget.spend(LP_CHARGE);
        Optional<Target> target = targetOf(sketch);
        if (target.isEmpty()) {
            return new Scored(sketch, UNUSABLE, seed);
        }
        tried++;
        try {
            Trial trial = new Trial(policy.policy(), target.get(), settings.withSeed(seed), budget);
            return new Scored(
                    sketch,
                    plan.compareWith()
                            .map(other -> shareOfOther(trial, other, runs))
                            .orElseGet(() -> shareOfBound(trial, runs)),
                    seed);
        } catch (PolicyFault fault) {
            return new Scored(sketch, FAULT, seed);
        }
    }

    /** Returns the target that the real gate judges a market by, unless the market is unusable. */
    Optional<Target> targetOf(Sketch sketch) {
        Market market = sketch.toMarket(MARKET_NAME, "");
        try {
            RunLayout layout = RunLayout.of(market);
            double largestReward =
                    sketch.edges().stream().mapToDouble(Edge::reward).max().orElse(0);
            boolean quick = layout.duration() * ArrivalLaw.totalRate(market) <= LONGEST_RUN_ARRIVALS
                    && largestReward < LARGEST_JUMP * Stakes.ofMarket(market) * layout.window();
            if (!quick || (plan.benchmark() == Benchmark.ONLINE_OPTIMUM && statesOf(sketch) > MOST_STATES)) {
                return Optional.empty();
            }
            if (plan.benchmark() == Benchmark.ONLINE_OPTIMUM || plan.benchmark() == Benchmark.QUEUE_BOUND) {
                budget.spend(SHARP_BOUND_CHARGE);
            }
            double minRatio = plan.compareWith().isPresent() ? 0 : plan.minRatio();
            return Optional.of(Targets.of(market, plan.benchmark(), OptionalDouble.of(minRatio), unused -> {}))
                    .filter(target -> target.benchmark() == plan.benchmark());
        } catch (IllegalArgumentException | UncertifiedException unusable) {
            return Optional.empty();
        }
    }

    int tried() {
        return tried;
    }

    private static double shareOfBound(Trial trial, int runs) {
        RatioSeries series = new RatioSeries(trial, trial.layout());
        series.extendTo(runs);
        return series.intervalWithoutLottery(SCORE_ALPHA).upper();
    }

    private double shareOfOther(Trial trial, NamedPolicy other, int runs) {
        List<Double> gains = trial.series(trial.layout()).gainsUpTo(runs);
        List<Double> otherGains = RivalGate.ofRival(
                other.name(),
                () -> new Trial(other.policy(), trial.target(), trial.settings(), budget)
                        .series(trial.layout())
                        .gainsUpTo(runs));
        PairedSample sample = new PairedSample(trial.target(), trial.layout(), 1);
        sample.addAll(gains, otherGains);
        return sample.otherMean() > 0 ? 1 + sample.roughUpperEnd(SCORE_ALPHA) : UNUSABLE;
    }

    /** Returns roughly how many states the online optimum's chain has. */
    private static double statesOf(Sketch sketch) {
        return sketch.offline().stream()
                .mapToDouble(type -> type.arrivalRate() / type.departureRate())
                .map(mean -> mean + 7 * Math.sqrt(mean) + 8)
                .reduce(1, (product, states) -> product * states);
    }
}
