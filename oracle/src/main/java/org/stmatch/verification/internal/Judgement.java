package org.stmatch.verification.internal;

import java.util.Optional;
import org.stmatch.Interval;
import org.stmatch.verification.Verdict;

/** One gate's verdict, with its reason and the figure that it rests on. */
record Judgement(Verdict verdict, String reason, Optional<Interval> figure) {
    static Judgement without(Verdict verdict, String reason) {
        return new Judgement(verdict, reason, Optional.empty());
    }
}
