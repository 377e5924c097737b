package org.stmatch.testing;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.FixedSeedMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.stmatch.verification.SamplerCheck;

/**
 * jqwik properties for a successive sampler, which need no JUnit Jupiter. Half of alpha goes to each of the two.
 *
 * @since 0.3.0
 */
public interface SuccessiveSamplerPropertyContract extends SuccessiveSamplerUnderTest {
    /** Looks hard at the built-in weights, which shows a slight bias. */
    @Example
    default void samplerKeepsItsLawsOnTheBuiltInVectors() {
        configure(SamplerCheck.ofSuccessive(sampler())).sharedAmong(2).verify();
    }

    /** Looks briefly at many generated weights. The check shrinks a failing vector itself, so jqwik does not. */
    @Property(
            tries = SamplerPropertyContract.GENERATED_VECTORS,
            seed = "1",
            whenFixedSeed = FixedSeedMode.ALLOW,
            shrinking = ShrinkingMode.OFF,
            edgeCases = EdgeCasesMode.NONE)
    default void samplerKeepsItsLawsOnGeneratedVectors(@ForAll("samplerInputs") double[] weights) {
        configure(SamplerCheck.ofSuccessive(sampler()))
                .sharedAmong(2 * SamplerPropertyContract.GENERATED_VECTORS)
                .samples(4000)
                .on(weights)
                .verify();
    }

    /**
     * Returns the weights to generate: those of {@link SamplerArbitraries} that the sampler takes. If {@code configure}
     * gives vectors of its own, only those are used.
     */
    @Provide
    default Arbitrary<double[]> samplerInputs() {
        SamplerCheck check = configure(SamplerCheck.ofSuccessive(sampler()));
        if (!check.givenVectors().isEmpty()) {
            return Arbitraries.of(check.givenVectors());
        }
        long total = check.wholeWeightsUpTo();
        return (total > 0
                        ? SamplerArbitraries.wholeWeights(total).filter(SamplerArbitraries::suitsPicks)
                        : SamplerArbitraries.weightsToPickFrom())
                .filter(weights -> weights.length <= check.maxLength());
    }
}
