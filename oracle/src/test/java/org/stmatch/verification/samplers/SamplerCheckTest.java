package org.stmatch.verification.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stmatch.verification.samplers.BrokenSamplersTest.initials;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.stmatch.sampling.Coin;
import org.stmatch.sampling.CoinSampler;
import org.stmatch.sampling.PivotalSampler;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.support.MissCount;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

class SamplerCheckTest {
    private static final PivotalSampler PIVOTAL = new PivotalSampler();

    private static SamplerCheck quick(SubsetSampler sampler) {
        return SamplerCheck.of(sampler).named("mine").samples(2000).maxLength(12);
    }

    @Test
    void aFailureGivesTheLawTheVectorTheFiguresARemedyAndTheSeed() {
        CoinSampler coins = BrokenSamplers::coins;

        assertThatThrownBy(quick(coins).seed(42).on(new double[] {0.31, 0.77, 0.42})::verify)
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith("""
                        FAIL  mine breaks prefix, the law that one of the first k is chosen with probability min(1, their sum)
                          on [0.31, 0.77, 0.42]
                          one of the first 2 is chosen: expected 1, observed 0.8413 over all branches
                          remedy: settle the entries in their order""")
                .hasMessageContaining("simpler: on [0.5, 0.5], one of the first 2 is chosen: expected 1, observed 0.75")
                .hasMessageContaining("seed 42");
    }

    @Test
    void onlyRequiredLawsDecideButAllAreReported() {
        SamplerResult result = quick(BrokenSamplers::independentCoins)
                .requiring(SamplerProperty.MARGINALS)
                .verify();

        assertThat(initials(result)).isEqualTo("PPFFP");
        assertThat(result.rows()).hasSize(4);
        assertThat(result.message()).contains("not required: prefix fails on [0.5, 0.5]");
    }

    @Test
    void aLawThatCouldNotBeTestedDoesNotPass() {
        assertThat(initials(quick((p, random) -> null).report())).isEqualTo("FIIII");
        assertThat(initials(quick(BrokenSamplers::outOfRangeWhenMostAreOne).report()))
                .isEqualTo("FIIII");
    }

    @Test
    void theSameSeedGivesTheSameResult() {
        SamplerCheck check = quick(BrokenSamplers::duelsInRandomOrder);

        assertThat(check.report()).isEqualTo(check.report());
        assertThat(check.seed(2).report().rows()).isNotEqualTo(check.report().rows());
    }

    @Test
    void exactModeSeesAnErrorFarUnderTheReachOfStatistics() {
        CoinSampler nudged = (p, coin) -> PIVOTAL.choose(p, chance -> coin.flip(chance * (1 - 1e-10)));

        assertThat(quick(nudged).report().message())
                .contains("breaks marginals", "over all branches", "exactTolerance");
        assertThat(quick(nudged).exactTolerance(1e-8).report().verdict()).isEqualTo(Verdict.PASS);
        assertThat(quick(nudged::sample).report().verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void exactModeAllowsACleanUpOfRoundOff() {
        CoinSampler textbook = (p, coin) -> SoundSamplers.duels(p, SoundSamplers.inOrder(p), 1e-9, coin::flip);

        SamplerResult result = quick(textbook).report();

        assertThat(initials(result)).isEqualTo("PPPPP");
        assertThat(result.detectableBias()).isEqualTo(1e-12);
        assertThat(result.rows()).allMatch(row -> row.samples() == 0);
    }

    @Test
    void soundBranchesDoNotExcuseAnotherSampleMethod() {
        CoinSampler twoFaced = new CoinSampler() {
            @Override
            public int[] choose(double[] probabilities, Coin coin) {
                return PIVOTAL.choose(probabilities, coin);
            }

            @Override
            public int[] sample(double[] probabilities, RandomGenerator random) {
                return BrokenSamplers.independentCoins(probabilities, random);
            }
        };

        assertThat(initials(quick(twoFaced).report())).isEqualTo("PPFFP");
    }

    @Test
    void aSamplerCanSayThatItTakesOnlyWholeSums() {
        SubsetSampler saysSo = new SubsetSampler() {
            @Override
            public int[] sample(double[] probabilities, RandomGenerator random) {
                BrokenSamplers.refusesFractionalSums(probabilities, random);
                return BrokenSamplers.duelsInRandomOrder(probabilities, random);
            }

            @Override
            public boolean wholeSumsOnly() {
                return true;
            }
        };

        assertThat(initials(quick(saysSo).report())).isEqualTo("PPFPP");
        assertThatThrownBy(quick(saysSo).on(new double[] {0.5})::report).hasMessageContaining("adds up to 0.5");
    }

    @Test
    void aSlipOfRoundOffIsMentionedAndDoesNotFail() {
        assertThat(quick(SoundSamplers::systematic).verify().message())
                .contains("put down to round-off: on [1, 1], index 1 is chosen");
        assertThat(quick(PIVOTAL).verify().message()).doesNotContain("round-off");
    }

    @Test
    void aSamplerWithStateIsStillMeasured() {
        AtomicInteger calls = new AtomicInteger();
        SubsetSampler skipsACall =
                (p, random) -> calls.incrementAndGet() % 10 == 0 ? new int[0] : PIVOTAL.sample(p, random);

        assertThat(initials(quick(skipsACall).report())).startsWith("FF");
    }

    @Test
    void aHangOnADrawOfZeroIsAFailure() {
        SamplerResult result = quick(BrokenSamplers.hangsOnZero())
                .timeout(Duration.ofSeconds(2))
                .report();

        assertThat(initials(result)).isEqualTo("FIIII");
        assertThat(result.message()).contains("on [0.5]", "had not returned after 2 s when draw 1 is 0");
    }

    @Test
    void aHangOnOrdinaryDrawsIsAnError() {
        SubsetSampler hangs = (p, random) -> new int[(int) BrokenSamplers.hang()];

        SamplerResult result = quick(hangs).timeout(Duration.ofMillis(100)).report();

        assertThat(initials(result)).isEqualTo("EEEEE");
        assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
    }

    @Test
    void aRejectionLoopThatIsOnlySlowIsNotCondemned() {
        double[] halves = DoubleStream.generate(() -> 0.5).limit(200).toArray();

        SamplerResult result = quick(SoundSamplers::sampford).on(halves).report();

        assertThat(initials(result)).isEqualTo("IIIII");
        assertThat(result.detectableBias()).isEqualTo(1);
        assertThat(result.message()).contains("[0.5 (200 times)]", "maxLength");
    }

    /**
     * At a true rate of alpha, 400 seeds give more than 105 alarms about once in 1,000 times. A rate of 0.35 is noticed
     * 99 times in 100.
     */
    @Test
    @Tag("slow")
    void falseAlarmsStayUnderAlpha() {
        MissCount alarms = new MissCount(400, 0.2);
        Function<SubsetSampler, IntPredicate> fails = sampler -> seed -> quick(sampler)
                        .on(new double[] {0.3, 0.6, 0.4})
                        .requiring(SamplerProperty.values())
                        .alpha(alarms.alpha())
                        .seed(seed)
                        .report()
                        .verdict()
                == Verdict.FAIL;

        assertThat(alarms.assertRare("subsets", fails.apply(SoundSamplers::deville)))
                .isLessThanOrEqualTo(105);
        alarms.assertNoticed("biased subsets", fails.apply(BrokenSamplers.distorting((p, i) -> 0.96 * p[i])));
    }

    /** At the stated power of 0.99, 100 seeds miss more than 5 times about once in 2,000 times. */
    @Test
    void theStatedBiasIsSeenAndAQuarterOfItMostlyIsNot() {
        double[] half = {0.5};
        double bias = quick(SoundSamplers.pivotal()).on(half).report().detectableBias();

        assertThat(failures(
                        quick(BrokenSamplers.distorting((p, i) -> p[i] + bias)).on(half), 100))
                .isGreaterThanOrEqualTo(95);
        assertThat(failures(
                        quick(BrokenSamplers.distorting((p, i) -> p[i] + bias / 4))
                                .on(half),
                        100))
                .isLessThan(50);
    }

    @Test
    void badSettingsAreRefusedByName() {
        SamplerCheck check = SamplerCheck.of(PIVOTAL);

        assertThatThrownBy(() -> check.alpha(Double.NaN)).hasMessageContaining("alpha is NaN");
        assertThatThrownBy(() -> check.samples(10)).hasMessageContaining("samples is 10");
        assertThatThrownBy(() -> check.on(new double[] {0.5, 2})).hasMessageContaining("probability 1 is 2");
        assertThatThrownBy(check::on).hasMessageContaining("the number of vectors is 0");
        assertThatThrownBy(() -> SamplerProperty.named("sizes"))
                .hasMessageContainingAll("\"sizes\"", "size, negative-");
    }

    private static long failures(SamplerCheck check, int seeds) {
        return IntStream.range(0, seeds)
                .filter(seed -> check.seed(seed).report().verdict() == Verdict.FAIL)
                .count();
    }
}
