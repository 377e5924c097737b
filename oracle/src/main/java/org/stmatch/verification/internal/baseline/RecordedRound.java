package org.stmatch.verification.internal.baseline;

/** A round of a baseline, with what the recorded policy earned in it. */
public record RecordedRound(Round round, Gains gains) {
    public RecordedRound {
        int segments = round.hasLongRun() ? Round.SEGMENTS : 0;
        if (gains.segments().size() != segments) {
            throw new IllegalArgumentException(
                    "the number of segmentGains is " + gains.segments().size() + ", and must be " + segments);
        }
    }
}
