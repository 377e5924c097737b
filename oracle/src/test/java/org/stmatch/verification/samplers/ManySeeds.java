package org.stmatch.verification.samplers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import org.stmatch.support.MissCount;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

/**
 * Counts a whole check's false alarms, with the false-alarm rate and power of {@link MissCount}. The default check must
 * also pass on one seed or, with {@code -Dstmatch.samplerSeeds=200}, on as many as the manual reports.
 */
final class ManySeeds {
    private static final MissCount ALARMS = MissCount.USUAL;

    private ManySeeds() {}

    static void assertPasses(String what, IntFunction<SamplerCheck> checkForSeed) {
        ALARMS.assertRare(what, seed -> fails(checkForSeed.apply(seed), seed));
        for (int seed = 1; seed <= Integer.getInteger("stmatch.samplerSeeds", 1); seed++) {
            SamplerResult result = checkForSeed.apply(seed).seed(seed).report();
            assertThat(result.verdict()).as(result.message()).isEqualTo(Verdict.PASS);
        }
    }

    static void assertNoticed(String what, SamplerCheck ofBrokenSampler) {
        ALARMS.assertNoticed(what, seed -> fails(ofBrokenSampler, seed));
    }

    private static boolean fails(SamplerCheck check, int seed) {
        return check.samples(2000)
                        .maxLength(100)
                        .alpha(ALARMS.alpha())
                        .seed(seed)
                        .report()
                        .verdict()
                != Verdict.PASS;
    }
}
