package org.stmatch.verification.internal.samplers;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;

/**
 * Explains the faults of a check whose verdict is fixed: it sees whether kept state is behind them, and else shrinks
 * their inputs. The inputs that it makes up may lie outside the sampler's domain, so no new fault on them counts.
 */
final class WitnessSearch {
    /** A retest takes enough samples to see a bias like the last one at about twelve standard errors. */
    private static final int SQUARED_STANDARD_ERRORS = 150;

    private static final int LEAST_RETEST_SAMPLES = 2500;
    private static final int LAWS = SamplerProperty.values().length - 1;

    private final SamplerSettings settings;
    private final SamplerFindings findings;
    private final LawEstimator estimator;
    private final KeptState keptState;
    private final Map<SamplerProperty, Retest> retests = new EnumMap<>(SamplerProperty.class);

    WitnessSearch(SamplerSettings settings, SamplerFindings findings, LawEstimator estimator) {
        this.settings = settings;
        this.findings = findings;
        this.estimator = estimator;
        this.keptState = new KeptState(estimator.guarded(), settings);
    }

    /** Records a fault, and keeps the way to find it again if it is the plainest of its law so far. */
    void report(Violation violation, Retest retest) {
        if (findings.fail(violation)) {
            retests.put(violation.property(), retest);
        }
    }

    void run() {
        List<Violation> faults = findings.faults();
        Optional<Violation> state = faults.stream()
                .filter(fault -> settings.repeatable() && settings.required().contains(fault.property()))
                .flatMap(fault -> keptState.behind(fault).stream())
                .findFirst();
        if (state.isPresent()) {
            findings.blameState(state.get());
            return;
        }
        for (Violation fault : faults) {
            if (!settings.usesGivenVectors() || settings.required().contains(fault.property())) {
                shrink(fault, Objects.requireNonNull(retests.get(fault.property())));
            }
        }
    }

    private void shrink(Violation fault, Retest retest) {
        Comparator<Violation> plainestFirst = Violation.plainestFirst(settings);
        VectorShrinker.shrink(
                fault,
                settings.inputs().domain(settings.vectors()),
                (candidate, best) -> attempt(retest, candidate, best)
                        .filter(found ->
                                found.thrown().equals(best.thrown()) && plainestFirst.compare(found, best) <= 0),
                findings::simplify);
    }

    private Optional<Violation> attempt(Retest retest, SamplerInput candidate, Violation best) {
        try {
            return retest.on(candidate, best);
        } catch (BadCall call) {
            if (call.maybeJustSlow()) {
                return Optional.empty();
            }
            if (best.property() == SamplerProperty.WELL_FORMED) {
                return Optional.of(call.violation());
            }
            if (!settings.usesGivenVectors()) {
                findings.sawWhileShrinking(call.violation());
            }
            return Optional.empty();
        }
    }

    /** Returns the retest of a malformed call, given the calls that showed it. */
    static Retest byCalling(Consumer<SamplerInput> calls) {
        return (candidate, best) -> {
            calls.accept(candidate);
            return Optional.empty();
        };
    }

    Optional<Violation> retestExactly(SamplerInput candidate, Violation best) {
        return estimator.enumerate(candidate).flatMap(law -> law.violation(best.property(), 0, settings));
    }

    Optional<Violation> retestBySampling(SamplerInput candidate, Violation best) {
        SamplerResult.Row row = best.row().orElseThrow();
        double gap = row.observed() - row.expected();
        double middle = (row.observed() + row.expected()) / 2;
        // A weighted sampler that gets few samples is prepared anew for each, to test its first draw. A fault that
        // showed on few samples may be of that kind, so its retest stays as small.
        long least = row.samples() <= WeightedSubject.MOST_FIRST_DRAWS
                ? WeightedSubject.MOST_FIRST_DRAWS
                : LEAST_RETEST_SAMPLES;
        double enough = Math.max((double) least, SQUARED_STANDARD_ERRORS * middle * (1 - middle) / (gap * gap));
        double effort = candidate.length() > SubsetCounts.SHORT ? 2 : 5;
        long samples = Math.min(
                (long) enough,
                candidate.isLong() ? LongVectors.FEW_SAMPLES : new TestVector(effort, candidate).samples(settings));
        double level = settings.alpha() / 3 / LAWS / VectorShrinker.MAX_ATTEMPTS;
        return estimator.sample(candidate, samples).violation(best.property(), level, settings);
    }
}
