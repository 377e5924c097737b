package org.stmatch.verification.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.internal.RandomStream;

class DriftTest {
    private static final Estimate EARLY = new Estimate(0.9, new SamplingError(1e-6, 1000, 1000));
    private static final int SEGMENTS = 64;

    /** A level for each segment, with the same noise in every call. */
    private static double[] segments(IntToDoubleFunction level) {
        RandomStream noise = RandomStream.of(1);
        return IntStream.range(0, SEGMENTS)
                .mapToDouble(index -> level.applyAsDouble(index) + 0.05 * noise.nextGaussian())
                .toArray();
    }

    @Test
    void noiseWidensAnIntervalUntilTwinsShowThatNothingChanged() {
        double[] steady = segments(index -> 0.9);

        assertThat(Drift.of(EARLY, steady, new double[0], false).lowerEnd(0.895))
                .isBetween(0.85, 0.89);
        assertThat(Drift.of(EARLY, steady, new double[0], false).lowerEnd(0.7)).isEqualTo(0.7);
        assertThat(Drift.of(EARLY, steady, steady, false).unresolved()).isZero();
    }

    @Test
    void aLuckyOrUnluckyStartIsSuspectedAndCleared() {
        double[] unlucky = segments(index -> 0.3);
        Drift drift = Drift.of(EARLY, unlucky, unlucky, false);

        assertThat(drift.suspected()).isTrue();
        assertThat(drift.confirmed()).isFalse();
        assertThat(drift.unresolved()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 20, 40, 62})
    void aChangeAtAnyAgeIsFound(int age) {
        Drift drift = Drift.of(EARLY, segments(index -> index < age ? 0.9 : 0.2), segments(index -> 0.9), false);

        assertThat(drift.exceeds(Drift.LARGE)).isTrue();
        assertThat(drift.lowerEnd(0.89)).isLessThan(0.2);
    }

    @Test
    void aRunThatDiffersFromItsFirstLongSegmentOnIsNoAlarm() {
        double[] lockedIn = segments(index -> 0.3);
        double[] twins = segments(index -> 0.9);

        assertThat(Drift.of(EARLY, lockedIn, twins, false).exceeds(Drift.LARGE)).isTrue();
        assertThat(Drift.of(EARLY, lockedIn, twins, true).exceeds(Drift.LARGE)).isFalse();
    }
}
