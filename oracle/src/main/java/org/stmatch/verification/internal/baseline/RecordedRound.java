package org.stmatch.verification.internal.baseline;

import java.util.Optional;

/**
 * A round of a baseline, with what the recorded policy earned in it.
 *
 * @param service kept from the first round on which a verdict rests; format 1 has none
 */
public record RecordedRound(Round round, Gains gains, Optional<RoundService> service) {

    public RecordedRound {
        int segments = round.segments();
        if (gains.segments().size() != segments) {
            throw new IllegalArgumentException(
                    "the number of segmentGains is " + gains.segments().size() + ", and must be " + segments);
        }
        int parts = segments + round.blocks();
        if (service.stream()
                .flatMap(RoundService::all)
                .anyMatch(group -> group.served().size() != parts)) {
            throw new IllegalArgumentException("each served must have " + parts + " counts");
        }
    }

    public RecordedRound(Round round, Gains gains) {
        this(round, gains, Optional.empty());
    }
}
