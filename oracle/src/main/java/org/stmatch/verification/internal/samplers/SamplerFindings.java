package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

/** What a check has found so far. The watchdog reads it from another thread if the sampler hangs. */
final class SamplerFindings {
    private final SamplerSettings settings;

    /** The plainest violation of each law that the check's own inputs showed. These alone decide the verdict. */
    private final Map<SamplerProperty, Violation> violations = new EnumMap<>(SamplerProperty.class);

    /** The same violations on simpler inputs, where any were found. */
    private final Map<SamplerProperty, Violation> simpler = new EnumMap<>(SamplerProperty.class);

    private final Comparator<Violation> plainestFirst;
    private final Map<SamplerProperty, Measurement> closestCalls = new EnumMap<>(SamplerProperty.class);
    private final DoubleSummaryStatistics biases = new DoubleSummaryStatistics();
    private final Set<String> notes = new LinkedHashSet<>();
    private boolean failedOnWholeInput;
    private boolean verdictFixed;
    private int enumerated;
    private long samples;
    /** The verdict of a property that was not seen to fail. */
    private Verdict unrefuted = Verdict.PASS;

    private Optional<Violation> obstacle = Optional.empty();
    private Optional<Violation> roundOff = Optional.empty();
    private Optional<Violation> seenWhileShrinking = Optional.empty();

    SamplerFindings(SamplerSettings settings) {
        this.settings = settings;
        this.plainestFirst = Violation.plainestFirst(settings);
    }

    synchronized boolean hasFailed(SamplerProperty property) {
        return violations.containsKey(property);
    }

    synchronized boolean wouldBePlainest(Violation violation) {
        Violation known = violations.get(violation.property());
        return known == null || plainestFirst.compare(violation, known) < 0;
    }

    /** Records a violation, and returns whether it is the plainest of its law so far. */
    synchronized boolean fail(Violation violation) {
        noteWholeInput(violation);
        boolean plainest = wouldBePlainest(violation);
        if (plainest) {
            violations.put(violation.property(), violation);
        }
        return plainest;
    }

    /** Records a simpler witness of a law that has failed. */
    synchronized void simplify(Violation witness) {
        noteWholeInput(witness);
        simpler.put(witness.property(), witness);
    }

    private void noteWholeInput(Violation violation) {
        if (!failedOnWholeInput && settings.required().contains(violation.property())) {
            failedOnWholeInput = settings.inputs().isWhole(violation.vector());
        }
    }

    /** Returns the violation of each law that failed, plainest first. */
    synchronized List<Violation> faults() {
        return violations.values().stream().sorted(plainestFirst).toList();
    }

    /** Puts a fault of kept state in place of all others, whose vectors would not show them on a new instance. */
    synchronized void blameState(Violation violation) {
        violations.clear();
        closestCalls.clear();
        fail(violation);
        failedOnWholeInput = true;
        leaveUntested();
    }

    /** Notes that every test that decides the verdict has been made. */
    synchronized void fixVerdict() {
        verdictFixed = true;
    }

    synchronized boolean isVerdictFixed() {
        return verdictFixed;
    }

    /** Adds a line to the message, once. It decides nothing. */
    synchronized void note(String line) {
        notes.add(line);
    }

    /** Mentions the first malformed call on an input that shrinking made up. */
    synchronized void sawWhileShrinking(Violation call) {
        if (seenWhileShrinking.isEmpty() && !hasFailed(call.property())) {
            seenWhileShrinking = Optional.of(call);
        }
    }

    synchronized void measured(Measurement measurement, double level) {
        biases.accept(measurement.detectableBias(level));
        enumerated += measurement.samples() == 0 ? 1 : 0;
        samples += measurement.samples();
        if (measurement.isOfLongVector()) {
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
            Violation violation = simpler.getOrDefault(property, violations.get(property));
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
        SamplerMessages message = new SamplerMessages(settings);
        List<Violation> faults = faults();
        message.addFaults(faults, simpler, failedOnWholeInput);
        obstacle.ifPresent(message::addObstacle);
        message.addLaws(properties, faults, simpler);
        seenWhileShrinking.ifPresent(call -> message.addMention("seen while shrinking, and not counted", call));
        roundOff.filter(slip -> verdict == Verdict.PASS)
                .ifPresent(slip -> message.addMention("put down to round-off", slip));
        message.addScope(!faults.isEmpty(), notes);
        message.addPower(biases, enumerated, samples);
        return new SamplerOutcome(
                settings.name(),
                verdict,
                message.text(),
                properties,
                settings.required(),
                counterexamples,
                rows,
                Math.min(1, biases.getMin()));
    }
}
