package org.stmatch.verification.internal.gate;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.TargetOutcome;

/** The targets of a check, as one result. */
record TargetSummary(FixtureJob job, List<TargetGate> gates) {
    private static final int TARGETS_SHOWN = 8;

    List<TargetOutcome> outcomes() {
        return gates.stream().flatMap(gate -> gate.outcome().stream()).toList();
    }

    /** Returns the gravest verdict, with a line for each of the targets that matter most. */
    Optional<GateResult> result(List<TargetOutcome> outcomes) {
        if (outcomes.isEmpty()) {
            return Optional.of(GateResult.NONE)
                    .filter(unused -> !job.targets().each().isEmpty());
        }
        List<TargetOutcome> gravestFirst =
                outcomes.stream().sorted(TargetOutcome.GRAVEST_FIRST).toList();
        Verdict verdict = gravestFirst.get(0).verdict();
        List<TargetOutcome> shown = gravestFirst.stream()
                .filter(outcome -> verdict == Verdict.PASS || outcome.verdict() != Verdict.PASS)
                .toList();
        int hidden = shown.size() - TARGETS_SHOWN;
        return Optional.of(new GateResult(
                verdict,
                shown.stream()
                                .limit(TARGETS_SHOWN)
                                .map(outcome -> outcome.statement() + markOf(outcome.verdict()))
                                .collect(Collectors.joining("\n"))
                        + (verdict == Verdict.PASS && outcomes.stream().anyMatch(TargetSummary::isOnUnboundedMean)
                                ? "\nnothing bounds a measure, so a mean may have missed"
                                        + " rare values far beyond those that were seen"
                                : "")
                        + (hidden > 0
                                ? "\nand " + Figures.count(hidden, "more target") + " in "
                                        + job.settings().caller().fullResult()
                                : ""),
                Optional.empty(),
                ArrayMath.min(ArrayMath.map(gates, gate -> gate.result().horizon()))));
    }

    private static boolean isOnUnboundedMean(TargetOutcome outcome) {
        return outcome.spec().isOnMeasure() && outcome.quantile().isEmpty();
    }

    /** These lines may stand among those of another gate's failure. */
    private static String markOf(Verdict verdict) {
        return verdict == Verdict.PASS ? " (met)" : verdict == Verdict.INCONCLUSIVE ? " (undecided)" : "";
    }

    /** Names the target, if any, whose noise has cut the check's horizon to this. */
    Optional<String> causeOfHorizon(double horizon) {
        return gates.stream()
                .filter(gate -> gate.result().horizon() == horizon)
                .findFirst()
                .map(gate -> "; the probe is too short to prove the target on "
                        + gate.target().label() + " for longer");
    }

    /** Says so if no policy can both meet the targets and reach minRatio. */
    Optional<String> outOfReach() {
        return job.targets()
                .mostGain()
                .map(gain -> job.fixture().shareOf(gain).upper())
                .filter(most -> most < job.minRatio())
                .map(most -> "the targets put minRatio out of reach: no policy that meets them can earn more than "
                        + Figures.fixed(most, Figures.placesApart(most, job.minRatio(), 3), RoundingMode.CEILING)
                        + " of this bound; lower minRatio to well under that, or relax a target");
    }
}
