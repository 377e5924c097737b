package org.stmatch.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SubsetLawTest {
    private static final CoinSampler COINS = (p, coin) ->
            IntStream.range(0, p.length).filter(i -> coin.flip(p[i])).toArray();

    @Test
    void independentCoinsHaveTheProductLawAndSureFlipsDoNotBranch() {
        SubsetLaw law = SubsetLaw.of(COINS, 0.25, 1, 0, 0.5);

        assertThat(law.subsets())
                .isEqualTo(
                        Map.of(List.of(1), 0.375, List.of(0, 1), 0.125, List.of(1, 3), 0.375, List.of(0, 1, 3), 0.125));
        assertThat(law.inclusion(0, 3)).isEqualTo(0.125);
        assertThatThrownBy(() -> law.inclusion(4)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void givesNoLawRatherThanPartOfOne() {
        CoinSampler retries = (p, coin) -> {
            boolean again = true;
            while (again) {
                again = coin.flip(0.5);
            }
            return new int[0];
        };

        assertThat(SubsetLaw.within(8, COINS, 0.5, 0.5, 0.5)).isPresent();
        assertThat(SubsetLaw.within(7, COINS, 0.5, 0.5, 0.5)).isEmpty();
        assertThatThrownBy(() -> SubsetLaw.of(retries, 0.5)).hasMessageContaining("too many branches");
    }

    @Test
    void noticesASamplerWhoseFlipsChangeBetweenCalls() {
        AtomicInteger calls = new AtomicInteger();
        CoinSampler drifting = (p, coin) -> coin.flip(p[0] / calls.incrementAndGet()) ? new int[] {0} : new int[0];

        assertThatThrownBy(() -> SubsetLaw.of(drifting, 0.5)).hasMessageContaining("no state between calls");
    }
}
