package org.stmatch.testing;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.samplers.BrokenSamplers;
import org.stmatch.verification.samplers.SuccessiveSamplers;
import org.stmatch.verification.samplers.WeightedSamplers;

class SamplerContractsTest {
    @Test
    void theJunitContractFailsRequiredLawsAndSkipsTheOthers() {
        List<DynamicTest> tests = contracts(BrokenSamplers::independentCoins, check -> check)
                .samplerKeepsItsLaws()
                .toList();

        assertThat(tests)
                .extracting(DynamicTest::getDisplayName)
                .containsExactly("well-formed", "marginals", "prefix", "size", "negative-correlation");
        assertThatCode(tests.get(1).getExecutable()::execute).doesNotThrowAnyException();
        assertThatThrownBy(tests.get(2).getExecutable()::execute)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("prefix is FAIL", "on [0.5, 0.5]");
        assertThatThrownBy(tests.get(3).getExecutable()::execute).isInstanceOf(TestAbortedException.class);
    }

    @Test
    void theJqwikContractFailsWithAShrunkVector() {
        Contracts contracts = contracts(BrokenSamplers::droppedLastUnit, check -> check);

        assertThatThrownBy(contracts::samplerKeepsItsLawsOnTheBuiltInVectors).hasMessageContaining("breaks marginals");
        assertThatThrownBy(() -> contracts.samplerKeepsItsLawsOnGeneratedVectors(new double[] {0.31, 0.77, 0.42}))
                .hasMessageContainingAll("breaks marginals", "on [0.5]");
    }

    @Example
    void theJqwikContractGeneratesOnlyWhatTheSamplerTakes() {
        Contracts contracts = contracts(
                BrokenSamplers::refusesFractionalSums,
                check -> check.wholeSumsOnly().maxLength(20));

        assertThat(generated(contracts.samplerInputs()))
                .allMatch(vector -> vector.length <= 20 && Math.abs(excess(vector)) < 1e-12);
    }

    @Example
    void theJqwikContractKeepsToGivenVectors() {
        double[] given = {0.2, 0.3, 0.5};

        assertThat(generated(contracts(BrokenSamplers::droppedLastUnit, check -> check.on(given))
                        .samplerInputs()))
                .allMatch(vector -> Arrays.equals(vector, given));
    }

    @Example
    void theArbitrariesReachEveryKindOfVector() {
        assertThat(generated(SamplerArbitraries.vectors()))
                .allMatch(vector -> Arrays.stream(vector).allMatch(entry -> entry >= 0 && entry <= 1))
                .anyMatch(vector -> vector.length == 0)
                .anyMatch(vector -> vector.length == 1)
                .anyMatch(vector -> vector.length > 200)
                .anyMatch(vector -> excess(vector) > 1e-9 && excess(vector) < 1e-5)
                .anyMatch(vector -> excess(vector) < -1e-9 && excess(vector) > -1e-5)
                .anyMatch(vector -> Math.abs(excess(vector)) > 0.1)
                .anyMatch(vector -> Arrays.stream(vector).anyMatch(entry -> entry > 0 && entry < 1e-100))
                .anyMatch(vector -> Arrays.stream(vector).anyMatch(entry -> entry < 1 && entry > 1 - 1e-6))
                .anyMatch(vector -> vector.length > 5 && Arrays.stream(vector).allMatch(entry -> entry == 1));
    }

    @Example
    @Tag("slow")
    void theWeightedContractsFailASamplerThatOverflows() {
        interface Both extends WeightedSamplerContract, WeightedSamplerPropertyContract {
            @Override
            default SamplerCheck configure(SamplerCheck check) {
                return check.samples(2000).maxLength(50);
            }
        }
        Both broken = () -> WeightedSamplers::unscaled;
        Both sound = () -> WeightedSamplers::search;
        List<double[]> weights = generated(broken.samplerInputs());

        assertThatThrownBy(broken.samplerKeepsItsLaws().toList().get(1).getExecutable()::execute)
                .hasMessageContaining("marginals is FAIL");
        assertThatThrownBy(broken::samplerKeepsItsLawsOnTheBuiltInVectors).hasMessageContaining("breaks marginals");
        assertThatThrownBy(() -> weights.forEach(broken::samplerKeepsItsLawsOnGeneratedVectors))
                .hasMessageContaining("breaks marginals");
        assertThatCode(() -> weights.subList(0, 300).forEach(sound::samplerKeepsItsLawsOnGeneratedVectors))
                .doesNotThrowAnyException();
    }

    @Example
    @Tag("slow")
    void theSuccessiveContractsFailAStaleTotal() {
        interface Both extends SuccessiveSamplerContract, SuccessiveSamplerPropertyContract {
            @Override
            default SamplerCheck configure(SamplerCheck check) {
                return check.samples(2000).maxLength(20);
            }
        }
        Both broken = () -> SuccessiveSamplers::staleTotal;
        Both sound = () -> SuccessiveSamplers::oneByOne;
        List<double[]> weights = generated(broken.samplerInputs()).subList(0, 100);

        assertThatThrownBy(broken.samplerKeepsItsLaws().toList().get(1).getExecutable()::execute)
                .hasMessageContaining("marginals is FAIL");
        assertThatThrownBy(broken::samplerKeepsItsLawsOnTheBuiltInVectors).hasMessageContaining("breaks marginals");
        assertThatThrownBy(() -> weights.forEach(broken::samplerKeepsItsLawsOnGeneratedVectors))
                .hasMessageContaining("breaks marginals");
        assertThatCode(() -> weights.forEach(sound::samplerKeepsItsLawsOnGeneratedVectors))
                .doesNotThrowAnyException();
    }

    @Example
    void theContractsGenerateOnlyWholeWeightsForASamplerThatTakesNoOthers() {
        interface Weighted extends WeightedSamplerPropertyContract {
            @Override
            default SamplerCheck configure(SamplerCheck check) {
                return check.wholeWeightsUpTo(5000);
            }
        }
        interface Successive extends SuccessiveSamplerPropertyContract {
            @Override
            default SamplerCheck configure(SamplerCheck check) {
                return check.wholeWeightsUpTo(5000);
            }
        }
        Weighted weighted = () -> WeightedSamplers::search;
        Successive successive = () -> SuccessiveSamplers::oneByOne;

        for (Arbitrary<double[]> inputs : List.of(weighted.samplerInputs(), successive.samplerInputs())) {
            assertThat(generated(inputs))
                    .allMatch(weights -> Arrays.stream(weights).allMatch(weight -> weight >= 0 && weight % 1 == 0))
                    .extracting(weights -> Arrays.stream(weights).sum())
                    .allMatch(total -> total >= 1 && total <= 5000)
                    .contains(5000.0);
        }
    }

    @Example
    void theCountsOfPicksRunFromOneToTheWeightsAboveZero() {
        assertThat(SamplerArbitraries.pickCounts(new double[] {2, 0, 1, 5})
                        .sampleStream()
                        .limit(200))
                .containsOnly(1, 2, 3);
    }

    @Test
    void neitherContractNeedsTheOthersFramework() {
        assertFreeOf(
                "net.jqwik..",
                SamplerContract.class,
                SamplerUnderTest.class,
                WeightedSamplerContract.class,
                WeightedSamplerUnderTest.class,
                SuccessiveSamplerContract.class,
                SuccessiveSamplerUnderTest.class);
        assertFreeOf(
                "org.junit..",
                SamplerPropertyContract.class,
                WeightedSamplerPropertyContract.class,
                SuccessiveSamplerPropertyContract.class,
                SamplerArbitraries.class,
                SamplerUnderTest.class);
    }

    private static void assertFreeOf(String packages, Class<?>... classes) {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage(packages)
                .check(new ClassFileImporter().importClasses(classes));
    }

    private static List<double[]> generated(Arbitrary<double[]> vectors) {
        return vectors.generator(1000).stream(new Random(1))
                .limit(1000)
                .map(vector -> vector.value())
                .toList();
    }

    private static double excess(double[] vector) {
        return Math.IEEEremainder(Arrays.stream(vector).sum(), 1);
    }

    private interface Contracts extends SamplerContract, SamplerPropertyContract {}

    private static Contracts contracts(SubsetSampler sampler, UnaryOperator<SamplerCheck> settings) {
        return new Contracts() {
            @Override
            public SubsetSampler sampler() {
                return sampler;
            }

            @Override
            public SamplerCheck configure(SamplerCheck check) {
                return settings.apply(check.samples(2000));
            }
        };
    }
}
