package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.stmatch.internal.Figures;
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

    /** One look fails a sampler only at this share of its level. Weaker evidence needs a second look. */
    private static final double BEYOND_DOUBT = 1e-4;

    /** A retest takes enough samples to see a bias like the last one at about twelve standard errors. */
    private static final int SQUARED_STANDARD_ERRORS = 150;

    private static final int LEAST_RETEST_SAMPLES = 2000;
    private static final int LAWS = SamplerProperty.values().length - 1;

    private final SamplerSettings settings;
    private final List<TestVector> testVectors;
    private final GuardedSampler guarded;
    private final LawEstimator estimator;
    private final Repeatability repeatability;
    private final ExtremeDraws extremes;
    private final LongVectors longVectors;
    private final KeptState keptState;
    private final SamplerFindings findings;
    private final double levelOfOneLook;

    private SamplerCheckRun(SamplerSettings settings) {
        this.settings = settings;
        this.testVectors = TestVectors.of(settings);
        this.guarded = new GuardedSampler(settings);
        this.estimator = new LawEstimator(guarded, settings);
        this.repeatability = new Repeatability(guarded, settings);
        this.findings = new SamplerFindings(settings);
        this.extremes = new ExtremeDraws(guarded, settings, findings::excuse);
        this.longVectors = new LongVectors(guarded, settings);
        this.keptState = new KeptState(guarded, settings);
        long looks = testVectors.stream().filter(TestVector::isMeasured).count()
                + (longVectors.shapes().isEmpty() ? 0 : longVectors.shapes().size() + 1);
        this.levelOfOneLook = settings.alpha() / 3 / (double) looks;
    }

    public static SamplerOutcome run(SamplerSettings settings) {
        SamplerCheckRun examination = new SamplerCheckRun(settings);
        return Watchdog.watch(examination::examine, examination.guarded, settings.timeout(), examination::conclude);
    }

    private void examine() {
        List<SamplerInput> wellFormedOn = new ArrayList<>();
        for (TestVector testVector : testVectors) {
            if (!testVector.isMeasured() || survivesMeasuring(testVector.input(), testVector.samples(settings))) {
                wellFormedOn.add(testVector.input());
            }
        }
        // Late, because nothing more can be learnt once a call has hung.
        wellFormedOn.forEach(input -> survives(() -> probeExtremes(input), extremes::probe));
        longVectors
                .shapes()
                .forEach(shape -> ifAffordable(
                        () -> longVectors.canAfford(shape), () -> examineLong(shape.apply(LongVectors.LENGTH))));
        if (settings.subject().getsTinyProbabilityTest()
                && !longVectors.shapes().isEmpty()
                && !findings.hasFailed(SamplerProperty.MARGINALS)) {
            ifAffordable(
                    () -> longVectors.canAfford(length -> LongVectors.oneLargeAmongTiny(0, length)),
                    this::testTinyProbabilities);
        }
    }

    private void testTinyProbabilities() {
        TinyProbabilityTest tiny = new TinyProbabilityTest(guarded, settings);
        if (tiny.applies()) {
            ifAffordable(
                    longVectors::canAffordTinyProbabilities,
                    () -> tiny.probe(levelOfOneLook).ifPresent(findings::fail));
        }
    }

    /** Leaves the work out if the sampler is too slow, also where that shows as too many draws. */
    private void ifAffordable(BooleanSupplier affordable, Runnable work) {
        survives(
                () -> {
                    try {
                        if (affordable.getAsBoolean()) {
                            work.run();
                        } else {
                            findings.leaveOutLongVector();
                        }
                    } catch (BadCall call) {
                        if (!call.maybeJustSlow()) {
                            throw call;
                        }
                        findings.leaveOutLongVector();
                    }
                },
                extremes::probe);
    }

    private void examineLong(SamplerInput input) {
        measure(input, settings.subject().samplesOnLong(longVectors, input));
        probeExtremes(input);
    }

    private boolean survivesMeasuring(SamplerInput input, long samples) {
        // A sampler that cannot be repeated is still measured, since its law may be wrong as well.
        survives(() -> repeatability.probe(input), repeatability::probe);
        return survives(() -> measure(input, samples), candidate -> exercise(candidate, samples / 8));
    }

    /** Runs a step, and returns whether all its calls were well formed. The probe retests while one is shrunk. */
    private boolean survives(Runnable step, Consumer<SamplerInput> probe) {
        if (findings.keepsState()) {
            return false;
        }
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

    private void measure(SamplerInput input, long samples) {
        Optional<Measurement> exact = estimator.enumerate(input);
        exact.ifPresent(law -> judge(law, levelOfOneLook, this::retestExactly));
        boolean settled = exact.isPresent() && settings.subject().isSettledByEnumeration();
        findings.measured(settled ? exact.get() : look(input, samples), levelOfOneLook);
    }

    private void exercise(SamplerInput input, long samples) {
        estimator.enumerate(input);
        estimator.sample(input, samples);
    }

    private void probeExtremes(SamplerInput input) {
        extremes.probe(input).forEach(violation -> report(violation, this::retestAtExtremes));
    }

    private Measurement look(SamplerInput input, long samples) {
        Measurement first = estimator.sample(input, samples);
        judge(first, BEYOND_DOUBT * levelOfOneLook, this::retestBySampling);
        if (Arrays.stream(SamplerProperty.values())
                .anyMatch(property ->
                        !findings.hasFailed(property) && first.pValue(property) <= Math.max(SUSPECT, levelOfOneLook))) {
            judge(estimator.sample(input, SECOND_LOOK * samples), levelOfOneLook, this::retestBySampling);
        }
        return first;
    }

    private void judge(
            Measurement measurement, double level, BiFunction<SamplerInput, Violation, Optional<Violation>> retest) {
        for (SamplerProperty property : SamplerProperty.values()) {
            measurement.violation(property, level, settings).ifPresent(violation -> report(violation, retest));
        }
    }

    /** Records and shrinks the first violation of each law, and sees whether kept state is behind it. */
    private void report(Violation violation, BiFunction<SamplerInput, Violation, Optional<Violation>> retest) {
        if (findings.hasFailed(violation.property()) || findings.keepsState()) {
            findings.sawAgain(violation);
            return;
        }
        findings.fail(violation);
        VectorShrinker.shrink(
                violation,
                settings.inputs().domain(settings.vectors()),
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
        if (settings.repeatable() && settings.required().contains(violation.property())) {
            keptState.behind(findings.witnessOf(violation.property())).ifPresent(findings::blameState);
        }
    }

    private static Optional<Violation> retestForm(SamplerInput candidate, Consumer<SamplerInput> probe) {
        try {
            probe.accept(candidate);
            return Optional.empty();
        } catch (BadCall call) {
            return call.maybeJustSlow() ? Optional.empty() : Optional.of(call.violation());
        }
    }

    private Optional<Violation> retestExactly(SamplerInput candidate, Violation best) {
        return estimator.enumerate(candidate).flatMap(law -> law.violation(best.property(), 0, settings));
    }

    private Optional<Violation> retestBySampling(SamplerInput candidate, Violation best) {
        SamplerResult.Row row = best.row().orElseThrow();
        double gap = row.observed() - row.expected();
        double middle = (row.observed() + row.expected()) / 2;
        double enough = Math.max(LEAST_RETEST_SAMPLES, SQUARED_STANDARD_ERRORS * middle * (1 - middle) / (gap * gap));
        double effort = candidate.length() > SubsetCounts.SHORT ? 2 : 5;
        long samples = Math.min(
                (long) enough,
                candidate.isLong() ? LongVectors.FEW_SAMPLES : new TestVector(effort, candidate).samples(settings));
        double level = settings.alpha() / 3 / LAWS / VectorShrinker.MAX_ATTEMPTS;
        return estimator.sample(candidate, samples).violation(best.property(), level, settings);
    }

    private Optional<Violation> retestAtExtremes(SamplerInput candidate, Violation best) {
        return extremes.probe(candidate).stream()
                .filter(violation -> violation.property() == best.property())
                .findFirst();
    }

    private SamplerOutcome conclude(boolean finished) {
        if (!finished) {
            String condition = guarded.currentCondition();
            String evidence = "expected " + settings.subject().result() + ", but it had not returned after "
                    + Figures.significant((double) settings.timeout().toMillis() / 1000, 3) + " s" + condition;
            if (condition.isEmpty()) {
                findings.giveUp(
                        Verdict.ERROR,
                        Violation.ofForm(guarded.currentInput(), evidence, SamplerRemedies.IF_ONLY_SLOW));
            } else if (!findings.hasFailed(SamplerProperty.WELL_FORMED)) {
                findings.fail(Violation.ofForm(guarded.currentInput(), evidence, SamplerRemedies.END_EVERY_LOOP));
            }
            findings.leaveUntested();
        }
        return findings.outcome();
    }
}
