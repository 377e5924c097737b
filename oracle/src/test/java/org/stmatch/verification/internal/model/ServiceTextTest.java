package org.stmatch.verification.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.stmatch.Interval;

class ServiceTextTest {

    @Test
    void endsAreRoundedOutwardAndAWaitHasItsUnit() {
        assertThat(ServiceText.ofShare(new Interval(0.61, 0.596, 0.63), 0.8))
                .isEqualTo(new ServiceText("61%", "59% to 63%", "80%"));
        assertThat(ServiceText.ofAmount(new Interval(4.256, 4.119, 4.301), 1, Optional.of("minute")))
                .isEqualTo(new ServiceText("4.26 minutes", "4.11 to 4.31", "1 minute"));
    }

    @Test
    void aFigureThatIsPastItsLimitNeverLooksEqualToIt() {
        assertThat(ServiceText.ofShare(new Interval(0.79, 0.78, 0.79951), 0.8).range())
                .isEqualTo("78% to 79.96%");
        assertThat(ServiceText.ofAmount(new Interval(206, Math.nextUp(150.0), 300), 150, Optional.empty())
                        .range())
                .isEqualTo("over 150 to 300");
    }
}
