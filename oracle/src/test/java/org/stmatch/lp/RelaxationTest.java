package org.stmatch.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stmatch.support.SmallMarket;

class RelaxationTest {
    @ParameterizedTest
    @MethodSource("org.stmatch.support.SmallMarket#all")
    void reproducesTheReferenceValues(SmallMarket small) {
        assertThat(Relaxation.ONLINE.solve(small.market()).value().midpoint())
                .isCloseTo(small.value("onlineLp"), withinPercentage(1e-7));
        assertThat(Relaxation.OFFLINE.solve(small.market()).value().midpoint())
                .isCloseTo(small.value("offlineLp"), withinPercentage(1e-7));
    }
}
