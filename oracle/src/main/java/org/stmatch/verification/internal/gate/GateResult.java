package org.stmatch.verification.internal.gate;

import java.util.Optional;
import org.stmatch.Interval;
import org.stmatch.verification.Verdict;

/** One gate's verdict, with its reason and the figure that it rests on. */
record GateResult(Verdict verdict, String reason, Optional<Interval> figure) {
    static final GateResult NONE = without(Verdict.INCONCLUSIVE, "");

    GateResult withLine(String line) {
        return new GateResult(verdict, reason.isEmpty() ? line : reason + "\n" + line, figure);
    }

    static GateResult without(Verdict verdict, String reason) {
        return new GateResult(verdict, reason, Optional.empty());
    }
}
