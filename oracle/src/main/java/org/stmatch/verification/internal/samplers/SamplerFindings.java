package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

/** What a check has found so far. The watchdog reads it from another thread if the sampler hangs. */
final class SamplerFindings {
    private final SamplerSettings settings;
    private final Map<SamplerProperty, Violation> violations = new EnumMap<>(SamplerProperty.class);
    private final Map<SamplerProperty, Measurement> closestCalls = new EnumMap<>(SamplerProperty.class);
    private final DoubleSummaryStatistics biases = new DoubleSummaryStatistics();
    private final Set<SamplerProperty> brokenOnWholeSums = EnumSet.noneOf(SamplerProperty.class);
    private boolean keepsState;
    private boolean tooSlow;
    private int enumerated;
    private long samples;
    /** The verdict of a property that was not seen to fail. */
    private Verdict unrefuted = Verdict.PASS;

    private Optional<Violation> obstacle = Optional.empty();
    private Optional<Violation> roundOff = Optional.empty();

    SamplerFindings(SamplerSettings settings) {
        this.settings = settings;
    }

    synchronized boolean hasFailed(SamplerProperty property) {
        return violations.containsKey(property);
    }

    /** Records a violation, in place of any earlier one of the same law. */
    synchronized void fail(Violation violation) {
        sawAgain(violation);
        violations.put(violation.property(), violation);
    }

    /** Notes a violation that is not kept as a witness. */
    synchronized void sawAgain(Violation violation) {
        if (!brokenOnWholeSums.contains(violation.property())
                && settings.inputs().isWhole(violation.vector())) {
            brokenOnWholeSums.add(violation.property());
        }
    }

    /** Puts a fault of kept state in place of all others, whose vectors would not show them on a new instance. */
    synchronized void blameState(Violation violation) {
        violations.clear();
        closestCalls.clear();
        fail(violation);
        brokenOnWholeSums.add(violation.property());
        leaveUntested();
        keepsState = true;
    }

    synchronized Violation witnessOf(SamplerProperty property) {
        return Objects.requireNonNull(violations.get(property));
    }

    synchronized boolean keepsState() {
        return keepsState;
    }

    synchronized void leaveOutLongVector() {
        tooSlow = true;
    }

    synchronized void measured(Measurement measurement, double level) {
        biases.accept(measurement.detectableBias(level));
        enumerated += measurement.samples() == 0 ? 1 : 0;
        samples += measurement.samples();
        if (keepsState || measurement.isOfLongVector()) {
            // A report would have to hold the whole vector.
            return;
        }
        for (SamplerProperty property : SamplerProperty.values()) {
            closestCalls.merge(
                    property, measurement, (old, next) -> next.pValue(property) < old.pValue(property) ? next : old);
        }
    }

    /** Notes the first slip at an extreme draw that round-off explains. It is mentioned and decides nothing. */
    synchronized void excuse(Violation slip) {
        if (roundOff.isEmpty() && !hasFailed(slip.property())) {
            roundOff = Optional.of(slip);
        }
    }

    /** Notes that some test could not be made, so that nothing passes. */
    synchronized void leaveUntested() {
        unrefuted = unrefuted.and(Verdict.INCONCLUSIVE);
    }

    /** Notes a call that was given up without proof of a fault. */
    synchronized void giveUp(Verdict verdict, Violation call) {
        if (obstacle.isEmpty() || verdict.compareTo(unrefuted) > 0) {
            obstacle = Optional.of(call);
        }
        unrefuted = unrefuted.and(verdict);
    }

    synchronized SamplerOutcome outcome() {
        Map<SamplerProperty, Verdict> properties = new EnumMap<>(SamplerProperty.class);
        Map<SamplerProperty, List<Double>> counterexamples = new EnumMap<>(SamplerProperty.class);
        List<SamplerResult.Row> rows = new ArrayList<>();
        for (SamplerProperty property : settings.subject().properties()) {
            Violation violation = violations.get(property);
            if (violation == null) {
                properties.put(property, unrefuted);
                Optional.ofNullable(closestCalls.get(property))
                        .flatMap(measurement -> measurement.row(property))
                        .ifPresent(rows::add);
            } else {
                properties.put(property, Verdict.FAIL);
                counterexamples.put(property, ProbabilityVectors.boxed(violation.vector()));
                violation.row().ifPresent(rows::add);
            }
        }
        Verdict verdict = settings.required().stream()
                .map(property -> properties.getOrDefault(property, unrefuted))
                .reduce(Verdict.PASS, Verdict::and);
        String message = SamplerMessages.message(
                        settings, properties, List.copyOf(violations.values()), brokenOnWholeSums, obstacle)
                + (tooSlow ? SamplerMessages.tooSlow() : "")
                + roundOff.filter(slip -> verdict == Verdict.PASS)
                        .map(SamplerMessages::excuse)
                        .orElse("")
                + SamplerMessages.power(settings, biases, enumerated, samples);
        return new SamplerOutcome(
                settings.name(),
                verdict,
                message,
                properties,
                settings.required(),
                counterexamples,
                rows,
                Math.min(1, biases.getMin()));
    }
}
