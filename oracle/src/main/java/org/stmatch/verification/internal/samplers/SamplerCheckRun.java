package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.stmatch.internal.Figures;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

/**
 * One run of a sampler check. Alpha goes in equal thirds to the first look at each vector, to a second and longer look
 * at any that seemed suspect, and to shrinking. Every look has fresh samples.
 */
public final class SamplerCheckRun {
    private static final double SUSPECT = 0.02;
    private static final int SECOND_LOOK = 6;
    private static final int LAWS = SamplerProperty.values().length - 1;

    private final SamplerSettings settings;
    private final List<TestVector> testVectors;
    private final GuardedSampler guarded;
    private final LawEstimator estimator;
    private final Repeatability repeatability;
    private final ExtremeDraws extremes;
    private final SamplerFindings findings;

    private SamplerCheckRun(SubsetSampler sampler, SamplerSettings settings) {
        this.settings = settings;
        this.testVectors = TestVectors.of(settings);
        this.guarded = new GuardedSampler(sampler);
        this.estimator = new LawEstimator(guarded, settings);
        this.repeatability = new Repeatability(guarded, settings.seed());
        this.findings = new SamplerFindings(settings);
        this.extremes = new ExtremeDraws(guarded, settings.seed(), findings::excuse);
    }

    /** Checks a sampler. */
    public static SamplerOutcome run(SubsetSampler sampler, SamplerSettings settings) {
        SamplerCheckRun examination = new SamplerCheckRun(sampler, settings);
        return Watchdog.watch(examination::examine, examination.guarded, settings.timeout(), examination::conclude);
    }

    private void examine() {
        List<TestVector> measured = new ArrayList<>();
        for (TestVector testVector : testVectors) {
            long samples = testVector.samples(settings.samples());
            // A sampler that cannot be repeated is still measured, since its law may be wrong as well.
            survives(() -> repeatability.probe(testVector.vector()), repeatability::probe);
            if (survives(() -> measure(testVector.vector(), samples), candidate -> exercise(candidate, samples / 8))) {
                measured.add(testVector);
            }
        }
        // Last, because nothing more can be learnt once a call has hung.
        for (TestVector testVector : measured) {
            survives(() -> probeExtremes(testVector.vector()), extremes::probe);
        }
    }

    /** Runs a step, and returns whether all its calls were well formed. The probe retests while one is shrunk. */
    private boolean survives(Runnable step, Consumer<double[]> probe) {
        try {
            step.run();
            return true;
        } catch (BadCall call) {
            findings.leaveUntested();
            if (call.maybeJustSlow()) {
                findings.giveUp(Verdict.INCONCLUSIVE, call.violation());
            } else {
                report(call.violation(), (candidate, best) -> retestForm(candidate, probe));
            }
            return false;
        }
    }

    private void measure(double[] vector, long samples) {
        Optional<Measurement> exact = estimator.enumerate(vector);
        exact.ifPresent(law -> judge(law, this::retestExactly));
        boolean settled = exact.isPresent() && guarded.samplesByItsCoin();
        findings.measured(settled ? exact.get() : look(vector, samples), levelOfOneLook());
    }

    private void exercise(double[] vector, long samples) {
        estimator.enumerate(vector);
        estimator.sample(vector, samples);
    }

    private void probeExtremes(double[] vector) {
        extremes.probe(vector).forEach(violation -> report(violation, this::retestAtExtremes));
    }

    private Measurement look(double[] vector, long samples) {
        Measurement first = estimator.sample(vector, samples);
        judge(first, this::retestBySampling);
        if (Arrays.stream(SamplerProperty.values())
                .anyMatch(property -> !findings.hasFailed(property) && first.pValue(property) < SUSPECT)) {
            judge(estimator.sample(vector, SECOND_LOOK * samples), this::retestBySampling);
        }
        return first;
    }

    private void judge(Measurement measurement, BiFunction<double[], Violation, Optional<Violation>> retest) {
        for (SamplerProperty property : SamplerProperty.values()) {
            measurement.violation(property, levelOfOneLook()).ifPresent(violation -> report(violation, retest));
        }
    }

    private double levelOfOneLook() {
        return settings.alpha() / 3 / testVectors.size();
    }

    /** Records and shrinks the first violation of each law. */
    private void report(Violation violation, BiFunction<double[], Violation, Optional<Violation>> retest) {
        if (findings.hasFailed(violation.property())) {
            return;
        }
        findings.fail(violation);
        VectorShrinker.shrink(
                violation,
                settings.wholeSumsOnly(),
                (candidate, best) -> {
                    try {
                        return retest.apply(candidate, best);
                    } catch (BadCall call) {
                        // A malformed result is a fault wherever it turns up, but no witness for this law.
                        if (!call.maybeJustSlow() && !findings.hasFailed(SamplerProperty.WELL_FORMED)) {
                            findings.fail(call.violation());
                        }
                        return Optional.empty();
                    }
                },
                findings::fail);
    }

    private static Optional<Violation> retestForm(double[] candidate, Consumer<double[]> probe) {
        try {
            probe.accept(candidate);
            return Optional.empty();
        } catch (BadCall call) {
            return call.maybeJustSlow() ? Optional.empty() : Optional.of(call.violation());
        }
    }

    private Optional<Violation> retestExactly(double[] candidate, Violation best) {
        return estimator.enumerate(candidate).flatMap(law -> law.violation(best.property(), 0));
    }

    /** Takes enough samples to see a bias like the last one at about twelve standard errors, within a budget. */
    private Optional<Violation> retestBySampling(double[] candidate, Violation best) {
        SamplerResult.Row row = best.row().orElseThrow();
        double gap = row.observed() - row.expected();
        double middle = (row.observed() + row.expected()) / 2;
        double enough = Math.max(2000, 150 * middle * (1 - middle) / (gap * gap));
        double effort = candidate.length > SubsetCounts.SHORT ? 2 : 5;
        long samples = Math.min((long) enough, new TestVector(effort, candidate).samples(settings.samples()));
        double level = settings.alpha() / 3 / LAWS / VectorShrinker.MAX_ATTEMPTS;
        return estimator.sample(candidate, samples).violation(best.property(), level);
    }

    private Optional<Violation> retestAtExtremes(double[] candidate, Violation best) {
        return extremes.probe(candidate).stream()
                .filter(violation -> violation.property() == best.property())
                .findFirst();
    }

    private SamplerOutcome conclude(boolean finished) {
        if (!finished) {
            String condition = guarded.currentCondition();
            String evidence = "expected a subset, but it had not returned after "
                    + Figures.significant((double) settings.timeout().toMillis() / 1000, 3) + " s" + condition;
            if (condition.isEmpty()) {
                findings.giveUp(
                        Verdict.ERROR,
                        Violation.ofForm(guarded.currentVector(), evidence, SamplerMessages.IF_ONLY_SLOW));
            } else if (!findings.hasFailed(SamplerProperty.WELL_FORMED)) {
                findings.fail(Violation.ofForm(guarded.currentVector(), evidence, SamplerMessages.END_EVERY_LOOP));
            }
            findings.leaveUntested();
        }
        return findings.outcome();
    }
}
