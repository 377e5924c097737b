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
import org.stmatch.verification.internal.SamplerOutcome;

/**
 * One run of a sampler check. Alpha goes in equal thirds to the first look at each vector, to a second and longer look
 * at any that seemed suspect, and to shrinking. Every look has fresh samples.
 */
public final class Examination {
    private static final double SUSPECT = 0.02;
    private static final int SECOND_LOOK = 6;
    private static final int LAWS = SamplerProperty.values().length - 1;

    private final Terms terms;
    private final List<Trial> trials;
    private final Subject subject;
    private final Meter meter;
    private final Repeatability repeatability;
    private final ExtremeDraws extremes;
    private final Ledger ledger;

    private Examination(SubsetSampler sampler, Terms terms) {
        this.terms = terms;
        this.trials = Trials.of(terms);
        this.subject = new Subject(sampler);
        this.meter = new Meter(subject, terms);
        this.repeatability = new Repeatability(subject, terms.seed());
        this.ledger = new Ledger(terms);
        this.extremes = new ExtremeDraws(subject, terms.seed(), ledger::excuse);
    }

    /** Checks a sampler. */
    public static SamplerOutcome run(SubsetSampler sampler, Terms terms) {
        Examination examination = new Examination(sampler, terms);
        return Watchdog.watch(examination::examine, examination.subject, terms.timeout(), examination::conclude);
    }

    private void examine() {
        List<Trial> measured = new ArrayList<>();
        for (Trial trial : trials) {
            long samples = trial.samples(terms.samples());
            // A sampler that cannot be repeated is still measured, since its law may be wrong as well.
            survives(() -> repeatability.probe(trial.vector()), repeatability::probe);
            if (survives(() -> measure(trial.vector(), samples), candidate -> exercise(candidate, samples / 8))) {
                measured.add(trial);
            }
        }
        // Last, because nothing more can be learnt once a call has hung.
        for (Trial trial : measured) {
            survives(() -> probeExtremes(trial.vector()), extremes::probe);
        }
    }

    /** Runs a step, and returns whether all its calls were well formed. The probe retests while one is shrunk. */
    private boolean survives(Runnable step, Consumer<double[]> probe) {
        try {
            step.run();
            return true;
        } catch (BadCall call) {
            ledger.leaveUntested();
            if (call.maybeJustSlow()) {
                ledger.giveUp(Verdict.INCONCLUSIVE, call.violation());
            } else {
                report(call.violation(), (candidate, best) -> retestForm(candidate, probe));
            }
            return false;
        }
    }

    private void measure(double[] vector, long samples) {
        Optional<Measurement> exact = meter.enumerate(vector);
        exact.ifPresent(law -> judge(law, this::retestExactly));
        boolean settled = exact.isPresent() && subject.samplesByItsCoin();
        ledger.measured(settled ? exact.get() : look(vector, samples), levelOfOneLook());
    }

    private void exercise(double[] vector, long samples) {
        meter.enumerate(vector);
        meter.sample(vector, samples);
    }

    private void probeExtremes(double[] vector) {
        extremes.probe(vector).forEach(violation -> report(violation, this::retestAtExtremes));
    }

    private Measurement look(double[] vector, long samples) {
        Measurement first = meter.sample(vector, samples);
        judge(first, this::retestBySampling);
        if (Arrays.stream(SamplerProperty.values())
                .anyMatch(property -> !ledger.hasFailed(property) && first.pValue(property) < SUSPECT)) {
            judge(meter.sample(vector, SECOND_LOOK * samples), this::retestBySampling);
        }
        return first;
    }

    private void judge(Measurement measurement, BiFunction<double[], Violation, Optional<Violation>> retest) {
        for (SamplerProperty property : SamplerProperty.values()) {
            measurement.violation(property, levelOfOneLook()).ifPresent(violation -> report(violation, retest));
        }
    }

    private double levelOfOneLook() {
        return terms.alpha() / 3 / trials.size();
    }

    /** Records and shrinks the first violation of each law. */
    private void report(Violation violation, BiFunction<double[], Violation, Optional<Violation>> retest) {
        if (ledger.hasFailed(violation.property())) {
            return;
        }
        ledger.fail(violation);
        Shrinker.shrink(
                violation,
                terms.wholeSumsOnly(),
                (candidate, best) -> {
                    try {
                        return retest.apply(candidate, best);
                    } catch (BadCall call) {
                        // A malformed result is a fault wherever it turns up, but no witness for this law.
                        if (!call.maybeJustSlow() && !ledger.hasFailed(SamplerProperty.WELL_FORMED)) {
                            ledger.fail(call.violation());
                        }
                        return Optional.empty();
                    }
                },
                ledger::fail);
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
        return meter.enumerate(candidate).flatMap(law -> law.violation(best.property(), 0));
    }

    /** Takes enough samples to see a bias like the last one at about twelve standard errors, within a budget. */
    private Optional<Violation> retestBySampling(double[] candidate, Violation best) {
        SamplerResult.Row row = best.row().orElseThrow();
        double gap = row.observed() - row.expected();
        double middle = (row.observed() + row.expected()) / 2;
        double enough = Math.max(2000, 150 * middle * (1 - middle) / (gap * gap));
        double effort = candidate.length > Tally.SHORT ? 2 : 5;
        long samples = Math.min((long) enough, new Trial(effort, candidate).samples(terms.samples()));
        double level = terms.alpha() / 3 / LAWS / Shrinker.MAX_ATTEMPTS;
        return meter.sample(candidate, samples).violation(best.property(), level);
    }

    private Optional<Violation> retestAtExtremes(double[] candidate, Violation best) {
        return extremes.probe(candidate).stream()
                .filter(violation -> violation.property() == best.property())
                .findFirst();
    }

    private SamplerOutcome conclude(boolean finished) {
        if (!finished) {
            String condition = subject.currentCondition();
            String evidence = "expected a subset, but it had not returned after "
                    + Figures.significant((double) terms.timeout().toMillis() / 1000, 3) + " s" + condition;
            if (condition.isEmpty()) {
                ledger.giveUp(Verdict.ERROR, Violation.ofForm(subject.currentVector(), evidence, Wording.IF_ONLY_SLOW));
            } else if (!ledger.hasFailed(SamplerProperty.WELL_FORMED)) {
                ledger.fail(Violation.ofForm(subject.currentVector(), evidence, Wording.END_EVERY_LOOP));
            }
            ledger.leaveUntested();
        }
        return ledger.outcome();
    }
}
