package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.stmatch.verification.SamplerProperty;

/** Counts the results of a successive sampler on one input, in all the ways that its law is tested. */
final class PickCounts {
    private final SamplerInput input;
    private final DrawCounts firstPicks;
    private final PickOrders orders;
    private final List<PooledPicks> pooled;
    private long withZeroWeight;

    PickCounts(SamplerInput input, RandomGenerator random) {
        this.input = input;
        firstPicks = new DrawCounts(WeightSpace.shares(input.vector()), " is pick 1 of " + input.picks());
        orders = new PickOrders(input);
        pooled = orders.isComplete() || input.picks() == 1 ? List.of() : PooledPicks.of(input, random);
    }

    void add(int[] picked) {
        firstPicks.add(picked[0]);
        for (int index : picked) {
            if (input.vector()[index] == 0) {
                withZeroWeight++;
                return;
            }
        }
        orders.add(picked);
        for (PooledPicks test : pooled) {
            test.add(picked);
        }
    }

    List<CountedEvent> claims() {
        List<CountedEvent> claims = new ArrayList<>(firstPicks.claims("the first pick of a call"));
        claims.add(new CountedEvent(
                new EventExpectation(
                        SamplerProperty.MARGINALS,
                        "an index of weight 0 is picked",
                        0,
                        (double) withZeroWeight,
                        Subtlety.ZERO_PICKED),
                firstPicks.draws()));
        // The other counts leave out such samples, which would distort them.
        if (withZeroWeight == 0) {
            claims.addAll(orders.claims());
            pooled.forEach(test -> claims.addAll(test.claims()));
        }
        return claims;
    }
}
