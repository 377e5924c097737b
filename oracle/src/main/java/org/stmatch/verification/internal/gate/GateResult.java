package org.stmatch.verification.internal.gate;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.Interval;
import org.stmatch.verification.Verdict;

/**
 * One gate's verdict, with its reason and the figure that it rests on.
 *
 * @param horizon the age up to which the gate would have caught a loss that matters, or 0 if it has no figure
 */
record GateResult(Verdict verdict, String reason, Optional<Interval> figure, double horizon) {
    static final GateResult NONE = without(Verdict.INCONCLUSIVE, "");

    GateResult withLine(String line) {
        return new GateResult(verdict, reason.isEmpty() ? line : reason + "\n" + line, figure, horizon);
    }

    /** Adds the verdict and the reason of a part that has no figure of its own. The graver reason comes first. */
    GateResult and(GateResult part) {
        boolean graver = part.verdict.compareTo(verdict) > 0;
        String both = Stream.of(graver ? part.reason : reason, graver ? reason : part.reason)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n"));
        return new GateResult(verdict.and(part.verdict), both, figure, horizon);
    }

    static GateResult without(Verdict verdict, String reason) {
        return new GateResult(verdict, reason, Optional.empty(), 0);
    }
}
