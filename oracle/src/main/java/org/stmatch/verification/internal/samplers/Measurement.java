package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;

/** The claims about one vector, each with the weight of the evidence against it. */
final class Measurement {
    /** Samplers commonly round an entry this near to 0 or 1, so the statistical tests allow that. */
    private static final double CLEAN_UP = 1e-6;

    private static final Comparator<Tested> WORST_FIRST = Comparator.comparingDouble(Tested::pValue)
            .thenComparingDouble(test -> -test.claim().gap(test.observed()));

    private final SamplerInput input;
    private final long samples;
    private final List<Tested> tests;
    private final double resolution;

    /** An exact law has 0 trials. */
    private record Tested(EventExpectation claim, long trials, double pValue) {
        double observed() {
            return claim.weight() / (double) Math.max(1, trials);
        }
    }

    private Measurement(SamplerInput input, long samples, List<Tested> tests, double resolution) {
        this.input = input;
        this.samples = samples;
        this.tests = tests;
        this.resolution = resolution;
    }

    static Measurement exact(SamplerInput input, SubsetCounts counts, double tolerance) {
        List<Tested> tests = counts.claims().stream()
                .map(claim -> new Tested(claim, 0, claim.gap(claim.weight()) > tolerance ? 0 : 1))
                .toList();
        return new Measurement(input, 0, tests, tolerance);
    }

    static Measurement sampled(SamplerInput input, SubsetCounts counts, long samples) {
        double slack = 2 * CLEAN_UP;
        for (double entry : input.vector()) {
            double fromEnd = Math.min(entry, 1 - entry);
            slack += fromEnd < 2 * CLEAN_UP ? fromEnd : 0;
        }
        boolean noRoundOff = ProbabilityVectors.addsExactly(input.vector());
        List<Tested> tests = new ArrayList<>();
        for (EventExpectation claim : counts.claims()) {
            boolean strict = claim.isSure() && (noRoundOff || claim.property() == SamplerProperty.MARGINALS);
            tests.add(tested(claim, samples, strict ? 0 : slack));
        }
        for (PooledMarginals stretch : counts.stretches()) {
            EventExpectation claim = stretch.claim();
            tests.add(new Tested(claim, samples, stretch.pValue(slack)));
        }
        return new Measurement(input, samples, tests, slack);
    }

    /** Each of a draw's random numbers may be as coarse as a float. */
    static Measurement drawn(SamplerInput input, List<CountedEvent> events, long samples, double numbersPerDraw) {
        double slack = 2 * CLEAN_UP + numbersPerDraw * 0x1p-24;
        List<Tested> tests = new ArrayList<>();
        for (CountedEvent event : events) {
            int draws = event.claim().subtlety() == Subtlety.REPEATED_DRAW ? 2 : 1;
            tests.add(tested(event.claim(), event.trials(), event.claim().isSure() ? 0 : draws * slack));
        }
        return new Measurement(input, samples, tests, slack);
    }

    private static Tested tested(EventExpectation claim, long samples, double slack) {
        return new Tested(claim, samples, pValue(claim, samples, slack));
    }

    private static double pValue(EventExpectation claim, long samples, double slack) {
        long hits = (long) claim.weight();
        double excess = claim.weight() - claim.expected() * (double) samples;
        if (excess * excess <= claim.expected() * (1 - claim.expected()) * (double) samples) {
            // Within one standard error there is no evidence, and a long vector has too many claims to work out how
            // little.
            return 1;
        }
        if (excess > 0) {
            return (claim.isUpperLimit() ? 1 : 2) * Binomial.atLeast(hits, samples, claim.expected() + slack);
        }
        return claim.isUpperLimit() ? 1 : 2 * Binomial.atMost(hits, samples, claim.expected() - slack);
    }

    boolean isOfLongVector() {
        return input.isLong();
    }

    /** Returns the number of samples, or 0 for an exact law. */
    long samples() {
        return samples;
    }

    /** Returns the least p-value of a property's claims, multiplied by the number of all claims (Bonferroni). */
    double pValue(SamplerProperty property) {
        return worst(property).map(test -> test.pValue() * tests.size()).orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the property's claim with the most evidence against it. */
    Optional<SamplerResult.Row> row(SamplerProperty property) {
        return worst(property).map(this::row);
    }

    private SamplerResult.Row row(Tested test) {
        return new SamplerResult.Row(
                test.claim().property(),
                ProbabilityVectors.boxed(input.vector()),
                test.claim().event(),
                test.claim().expected(),
                test.observed(),
                test.trials());
    }

    /**
     * Returns the plainest claim of the property that is refuted. Each p-value is multiplied by the number of all
     * claims (Bonferroni), so false alarms over all properties are at most the level.
     */
    Optional<Violation> violation(SamplerProperty property, double level, SamplerSettings settings) {
        return testsOf(property)
                .filter(test -> test.pValue() * tests.size() <= level)
                .min(Comparator.comparing((Tested test) -> test.claim().subtlety())
                        .thenComparing(WORST_FIRST))
                .map(test ->
                        SamplerMessages.violation(row(test), input, test.claim().subtlety(), settings));
    }

    double detectableBias(double level) {
        return samples == 0
                ? resolution
                : Math.min(1, resolution + Binomial.detectableBias(samples, level / tests.size()));
    }

    private Optional<Tested> worst(SamplerProperty property) {
        return testsOf(property).min(WORST_FIRST);
    }

    private Stream<Tested> testsOf(SamplerProperty property) {
        return tests.stream().filter(test -> test.claim().property() == property);
    }
}
