package org.stmatch.verification.internal.hunt;

import java.util.List;
import java.util.Optional;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.ProgramException;
import org.stmatch.lp.UncertifiedException;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.simulation.internal.PolicyFault;
import org.stmatch.simulation.internal.RewardCeilings;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.internal.bound.BenchmarkMethod;
import org.stmatch.verification.internal.bound.FixtureCertifier;
import org.stmatch.verification.internal.gate.ArrivalBudget;
import org.stmatch.verification.internal.gate.PolicyExperiment;
import org.stmatch.verification.internal.gate.RatioSeries;
import org.stmatch.verification.internal.gate.Rival;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.NamedPolicy;
import org.stmatch.verification.internal.stats.PairedSample;

/** Scores markets for a hunt from a few runs each. Scores only steer: every find is confirmed by the real gate. */
final class MarketScorer {
    static final String MARKET_NAME = "counterexample";

    /** The score of a market on which the policy breaks a rule. */
    static final double FAULT = -1;

    /** The score of a market that has no bound, or that would take too long to judge. */
    static final double UNUSABLE = Double.POSITIVE_INFINITY;

    private static final double LONGEST_RUN_ARRIVALS = 100_000;
    private static final double LARGEST_JUMP = 0.3;

    /** Scores are upper limits at this level, or the search would drift to markets that are merely noisy. */
    private static final double SCORE_ALPHA = 0.2;

    /** The arrivals charged for a market's bound and plan, so that the budget also limits the markets tried. */
    private static final long LP_CHARGE = 10_000;

    private static final long SHARP_BOUND_CHARGE = 400_000;

    private static final long SIMULATED_BOUND_CHARGE = 20_000_000;

    private final NamedPolicy policy;
    private final HuntSettings hunt;
    private final GateSettings settings;
    private final ArrivalBudget budget;

    /** A simulated bound takes seconds, so the search goes by its LP, and only finds are held to the bound itself. */
    private final Benchmark steering;

    private int tried;

    /** A market with its score, the share of the bound or of the other policy's gain, on one seed's paths. */
    record Scored(CandidateMarket candidate, double score, long seed) {
        Scored orLower(Scored other) {
            return other.score < score ? other : this;
        }
    }

    MarketScorer(NamedPolicy policy, HuntSettings hunt, GateSettings settings, ArrivalBudget budget) {
        this.policy = policy;
        this.hunt = hunt;
        this.settings = settings;
        this.budget = budget;
        BenchmarkMethod method = BenchmarkMethod.of(hunt.benchmark());
        steering = method.simulated() ? method.lp() : BenchmarkMethod.firstChoice(hunt.benchmark());
    }

    Scored score(CandidateMarket candidate, long seed, int runs) {
        budget.charge(LP_CHARGE);
        Optional<FixtureJob> job = jobOf(candidate, settings.withSeed(seed), steering);
        if (job.isEmpty()) {
            return new Scored(candidate, UNUSABLE, seed);
        }
        tried++;
        try (PolicyExperiment experiment = new PolicyExperiment(policy, job.get(), budget)) {
            RunLengths lengths = RunLengths.ample(job.get().scenario()).covering(settings.horizon());
            return new Scored(
                    candidate,
                    hunt.compareWith()
                            .map(other -> shareOfOther(experiment, lengths, other, runs))
                            .orElseGet(() -> shareOfBound(experiment, lengths, runs)),
                    seed);
        } catch (PolicyFault fault) {
            return new Scored(candidate, FAULT, seed);
        } catch (ProgramException failure) {
            throw candidate.shownIn(failure);
        }
    }

    /** Returns the job that the real gate judges a market by, unless the market is unusable. */
    Optional<FixtureJob> jobOf(CandidateMarket candidate, GateSettings own) {
        return jobOf(candidate, own, BenchmarkMethod.firstChoice(hunt.benchmark()));
    }

    private Optional<FixtureJob> jobOf(CandidateMarket candidate, GateSettings own, Benchmark benchmark) {
        BenchmarkMethod method = BenchmarkMethod.of(benchmark);
        MarketModel model = candidate.toMarket(MARKET_NAME, "");
        Scenario scenario = Scenario.of(model);
        Market market = scenario.rates();
        try {
            RunLengths lengths = RunLengths.ample(scenario).covering(settings.horizon());
            boolean quick = lengths.duration() * scenario.totalRate() <= LONGEST_RUN_ARRIVALS
                    && RewardCeilings.largestReward(market)
                            < LARGEST_JUMP * RewardCeilings.ofMarket(market) * lengths.window();
            if (!quick || !method.quick().test(market)) {
                return Optional.empty();
            }
            if (method.tightening().isPresent()) {
                budget.charge(method.simulated() ? SIMULATED_BOUND_CHARGE : SHARP_BOUND_CHARGE);
            }
            return Optional.of(FixtureCertifier.certify(
                            Scenario.of(model), policy.kind(), benchmark, own.alpha(), unused -> {}))
                    .filter(fixture -> fixture.benchmark() == benchmark || benchmark != Benchmark.ONLINE_OPTIMUM)
                    .map(fixture -> new FixtureJob(fixture, hunt.requiredRatio(policy), own));
        } catch (IllegalArgumentException | UncertifiedException unusable) {
            return Optional.empty();
        }
    }

    int tried() {
        return tried;
    }

    private static double shareOfBound(PolicyExperiment experiment, RunLengths lengths, int runs) {
        RatioSeries series = new RatioSeries(experiment, lengths);
        series.extendTo(runs);
        return series.studentInterval(SCORE_ALPHA).upper();
    }

    private double shareOfOther(PolicyExperiment experiment, RunLengths lengths, NamedPolicy other, int runs) {
        List<Double> gains = experiment.series(lengths).gainsUpTo(runs);
        List<Double> otherGains = Rival.guarded(other.name(), () -> {
            try (PolicyExperiment rival = new PolicyExperiment(other, experiment.job(), budget)) {
                return rival.series(lengths).gainsUpTo(runs);
            }
        });
        PairedSample sample = new PairedSample(
                experiment.bounded(),
                ArrayMath.map(gains, gain -> gain),
                ArrayMath.map(otherGains, gain -> gain),
                lengths.window(),
                PairedSample.Kind.RUNS);
        return sample.base() > 0 ? 1 + sample.roughUpperEnd(SCORE_ALPHA) : UNUSABLE;
    }
}
