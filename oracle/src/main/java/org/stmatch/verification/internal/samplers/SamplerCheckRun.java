package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.stmatch.internal.Figures;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.Verdict;

/**
 * One run of a sampler check. It fixes the verdict first, and only then looks for simpler witnesses. Alpha goes in
 * equal thirds to the first look at each input, to a second and longer look at any that seemed suspect, and to
 * shrinking. Every look has fresh samples.
 */
public final class SamplerCheckRun {
    private static final double SUSPECT = 0.02;
    private static final int SECOND_LOOK = 6;

    /** One look fails a sampler only at this share of its level. Weaker evidence needs a second look. */
    private static final double BEYOND_DOUBT = 1e-4;

    /** While a malformed call is shrunk, each candidate gets the samples that showed it, divided by this. */
    private static final int RETEST_DIVISOR = 8;

    private final SamplerSettings settings;
    private final List<TestVector> testVectors;
    private final GuardedSampler guarded;
    private final LawEstimator estimator;
    private final Repeatability repeatability;
    private final ExtremeDraws extremes;
    private final List<IntFunction<SamplerInput>> longShapes;
    private final SamplerPace pace;
    private final SamplerFindings findings;
    private final WitnessSearch witnesses;
    private final double levelOfOneLook;

    private SamplerCheckRun(SamplerSettings settings) {
        this.settings = settings;
        this.testVectors = TestVectors.of(settings);
        this.guarded = new GuardedSampler(settings);
        this.estimator = new LawEstimator(guarded, settings);
        this.repeatability = new Repeatability(guarded, settings);
        this.findings = new SamplerFindings(settings);
        this.extremes = new ExtremeDraws(guarded, settings, findings::excuse);
        this.longShapes = LongVectors.shapes(settings);
        this.pace = new SamplerPace(guarded, settings, findings::note);
        this.witnesses = new WitnessSearch(settings, findings, estimator);
        long looks = testVectors.stream().filter(TestVector::isMeasured).count()
                + (longShapes.isEmpty() ? 0 : longShapes.size() + 1);
        this.levelOfOneLook = settings.alpha() / 3 / (double) looks;
    }

    public static SamplerOutcome run(SamplerSettings settings) {
        SamplerCheckRun examination = new SamplerCheckRun(settings);
        return Watchdog.watch(examination::examine, examination.guarded, settings.timeout(), examination::conclude);
    }

    private void examine() {
        examineShortVectors();
        examineLongVectors();
        findings.fixVerdict();
        witnesses.run();
        if (findings.faults().isEmpty()) {
            TestVectors.notRequired(settings).stream()
                    .flatMap(testVector -> faultOn(testVector).stream())
                    .findFirst()
                    .ifPresent(fault -> findings.note(SamplerMessages.mention(TestPicks.NOT_REQUIRED, fault)));
        }
    }

    /** Takes one look at an input that decides nothing. */
    private Optional<Violation> faultOn(TestVector testVector) {
        if (pace.isTooSlowFor(testVector.input())) {
            return Optional.empty();
        }
        try {
            return violations(
                            estimator.sample(testVector.input(), testVector.samples(settings)),
                            BEYOND_DOUBT * levelOfOneLook)
                    .findFirst();
        } catch (BadCall call) {
            return Optional.of(call.violation());
        }
    }

    private void examineShortVectors() {
        List<TestVector> wellFormedOn = new ArrayList<>();
        for (TestVector testVector : testVectors) {
            if (pace.isTooSlowFor(testVector.input())) {
                continue;
            }
            if (!testVector.isMeasured() || survivesMeasuring(testVector.input(), testVector.samples(settings))) {
                wellFormedOn.add(testVector);
            }
        }
        // Late, because nothing more can be learnt once a call has hung.
        wellFormedOn.forEach(testVector -> survives(() -> probeExtremes(testVector.input()), extremes::probe));
        if (!settings.repeatable() && !wellFormedOn.isEmpty() && !extremes.tookAnyDraw()) {
            findings.note(SamplerMessages.OWN_GENERATOR);
        }
        // Last, because it also calls the sampler on vectors that were not given.
        wellFormedOn.stream()
                .filter(TestVector::isMeasured)
                .forEach(testVector -> survives(() -> repeatability.probe(testVector.input()), repeatability::probe));
    }

    private void examineLongVectors() {
        for (IntFunction<SamplerInput> shape : longShapes) {
            ifAffordable(() -> pace.canAfford(shape), () -> examineLong(shape.apply(LongVectors.LENGTH)));
        }
        if (settings.subject().getsTinyProbabilityTest()
                && !longShapes.isEmpty()
                && !findings.hasFailed(SamplerProperty.MARGINALS)) {
            ifAffordable(
                    () -> pace.canAfford(length -> LongVectors.oneLargeAmongTiny(0, length)),
                    this::testTinyProbabilities);
        }
    }

    private void testTinyProbabilities() {
        TinyProbabilityTest tiny = new TinyProbabilityTest(guarded, settings, findings::note);
        if (tiny.applies()) {
            // The witness needs its length, and thousands of calls, so it is not shrunk.
            ifAffordable(
                    pace::canAffordTinyProbabilities,
                    () -> tiny.probe(levelOfOneLook)
                            .ifPresent(lost -> witnesses.report(lost, (candidate, best) -> Optional.empty())));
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
                            findings.note(SamplerMessages.TOO_SLOW);
                        }
                    } catch (BadCall call) {
                        if (!call.maybeJustSlow()) {
                            throw call;
                        }
                        findings.note(SamplerMessages.TOO_SLOW);
                    }
                },
                extremes::probe);
    }

    private void examineLong(SamplerInput input) {
        measure(input, settings.subject().samplesOnLong(pace, input));
        probeExtremes(input);
    }

    private boolean survivesMeasuring(SamplerInput input, long samples) {
        return survives(() -> measure(input, samples), candidate -> {
            estimator.enumerate(candidate);
            estimator.sample(candidate, samples / RETEST_DIVISOR);
        });
    }

    /** Runs a step, and returns whether all its calls were well formed. The probe retests while one is shrunk. */
    private boolean survives(Runnable step, Consumer<SamplerInput> probe) {
        try {
            step.run();
            return true;
        } catch (BadCall call) {
            findings.leaveUntested();
            if (call.maybeJustSlow()) {
                findings.giveUp(Verdict.INCONCLUSIVE, call.violation());
            } else {
                witnesses.report(call.violation(), WitnessSearch.byCalling(probe));
            }
            return false;
        }
    }

    private void measure(SamplerInput input, long samples) {
        Optional<Measurement> exact = estimator.enumerate(input);
        exact.ifPresent(law -> judge(law, levelOfOneLook, witnesses::retestExactly));
        boolean settled = exact.isPresent() && settings.subject().isSettledByEnumeration();
        findings.measured(settled ? exact.get() : look(input, samples), levelOfOneLook);
    }

    private Measurement look(SamplerInput input, long samples) {
        Measurement first = estimator.sample(input, samples);
        judge(first, BEYOND_DOUBT * levelOfOneLook, witnesses::retestBySampling);
        if (violations(first, Math.max(SUSPECT, levelOfOneLook)).anyMatch(findings::wouldBePlainest)) {
            judge(estimator.sample(input, SECOND_LOOK * samples), levelOfOneLook, witnesses::retestBySampling);
        }
        return first;
    }

    private void judge(Measurement measurement, double level, Retest retest) {
        violations(measurement, level).forEach(violation -> witnesses.report(violation, retest));
    }

    private Stream<Violation> violations(Measurement measurement, double level) {
        return Arrays.stream(SamplerProperty.values())
                .flatMap(property -> measurement.violation(property, level, settings).stream());
    }

    private void probeExtremes(SamplerInput input) {
        extremes.probe(input).forEach(violation -> witnesses.report(violation, this::retestAtExtremes));
    }

    private Optional<Violation> retestAtExtremes(SamplerInput candidate, Violation best) {
        return extremes.probe(candidate).stream()
                .filter(violation -> violation.property() == best.property())
                .findFirst();
    }

    private SamplerOutcome conclude(boolean finished) {
        if (!finished) {
            judgeHang(guarded.currentInput(), guarded.currentCondition());
        }
        return findings.outcome();
    }

    private void judgeHang(SamplerInput input, String condition) {
        String hang = "had not returned after "
                + Figures.significant((double) settings.timeout().toMillis() / 1000, 3) + " s" + condition;
        if (findings.isVerdictFixed() || settings.isBeyondGivenVectors(input)) {
            findings.note("not counted: the check stopped early, since a call on " + input.text()
                    + ", which it made up, " + hang);
            return;
        }
        String evidence = "expected " + settings.subject().result() + ", but it " + hang;
        if (condition.isEmpty()) {
            findings.giveUp(Verdict.ERROR, Violation.ofForm(input, evidence, SamplerRemedies.IF_ONLY_SLOW));
        } else if (!findings.hasFailed(SamplerProperty.WELL_FORMED)) {
            findings.fail(Violation.ofForm(input, evidence, SamplerRemedies.END_EVERY_LOOP));
        }
        findings.leaveUntested();
    }
}
