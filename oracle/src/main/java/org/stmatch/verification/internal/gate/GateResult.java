package org.stmatch.verification.internal.gate;

import java.util.Optional;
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

    static GateResult without(Verdict verdict, String reason) {
        return new GateResult(verdict, reason, Optional.empty(), 0);
    }
}
