package org.stmatch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RankingTest {
    @Test
    void anOrderIsRightWhetherItsKeysMoveLittleOrMuch() {
        Ranking order = new Ranking(1000);
        double[] keys = new double[1000];
        RandomStream random = RandomStream.of(2);
        for (double noise : new double[] {1, 1e-3, 10}) {
            Arrays.setAll(keys, k -> keys[k] + noise * random.nextDouble());
            int[] ranked = order.sortBy(keys);

            assertThat(ranked).doesNotHaveDuplicates();
            assertThat(Arrays.stream(ranked).mapToDouble(k -> -keys[k]).toArray())
                    .isSorted();
        }
    }
}
