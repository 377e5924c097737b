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
 * jqwik properties for a sampler, which need no JUnit Jupiter. Half of alpha goes to each of the two.
 *
 * <pre>{@code
 * class MySamplerTest implements SamplerPropertyContract {
 *     public SubsetSampler sampler() {
 *         return new MySampler();
 *     }
 * }
 * }</pre>
 *
 * @since 0.1.0
 */
public interface SamplerPropertyContract extends SamplerUnderTest {
    /** How many vectors are generated. */
    int GENERATED_VECTORS = 300;

    /** Looks hard at the built-in vectors, which shows a slight bias. */
    @Example
    default void samplerKeepsItsLawsOnTheBuiltInVectors() {
        configure(SamplerCheck.of(sampler())).sharedAmong(2).verify();
    }

    /**
     * Looks briefly at many generated vectors, which shows a fault that needs an odd input. The check shrinks a failing
     * vector itself, within alpha, so jqwik does not.
     */
    @Property(
            tries = GENERATED_VECTORS,
            seed = "1",
            whenFixedSeed = FixedSeedMode.ALLOW,
            shrinking = ShrinkingMode.OFF,
            edgeCases = EdgeCasesMode.NONE)
    default void samplerKeepsItsLawsOnGeneratedVectors(@ForAll("samplerInputs") double[] probabilities) {
        configure(SamplerCheck.of(sampler()))
                .sharedAmong(2 * GENERATED_VECTORS)
                .samples(10_000)
                .on(probabilities)
                .verify();
    }

    /**
     * Returns the vectors to generate: those of {@link SamplerArbitraries} that the sampler takes. If {@code configure}
     * gives vectors of its own, only those are used.
     */
    @Provide
    default Arbitrary<double[]> samplerInputs() {
        SamplerCheck check = configure(SamplerCheck.of(sampler()));
        if (!check.givenVectors().isEmpty()) {
            return Arbitraries.of(check.givenVectors());
        }
        Arbitrary<double[]> vectors =
                check.usesWholeSumsOnly() ? SamplerArbitraries.wholeSumVectors() : SamplerArbitraries.vectors();
        return vectors.filter(vector -> vector.length <= check.maxLength());
    }
}
