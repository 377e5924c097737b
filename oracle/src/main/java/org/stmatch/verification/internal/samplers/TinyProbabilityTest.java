package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.stmatch.internal.RandomStream;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;

/**
 * Finds a subset sampler that loses many tiny entries beside a heavy one, as a float sum does. The heavy one is then
 * never left out. A sound sampler leaves it out within a few hundred samples, and the test stops there.
 */
final class TinyProbabilityTest {
    private static final long STREAM = 6;

    /** A sampler that takes more random numbers than this may lose tiny entries by their rounding alone. */
    private static final int MOST_DRAWS = 100;

    private static final double COARSENESS = 1e-6;

    private final GuardedSampler guarded;
    private final SamplerSettings settings;
    private final Consumer<String> notes;

    TinyProbabilityTest(GuardedSampler guarded, SamplerSettings settings, Consumer<String> notes) {
        this.notes = notes;
        this.guarded = guarded;
        this.settings = settings;
    }

    /** Returns whether the sampler takes few enough random numbers. Those from a generator of its own count as few. */
    boolean applies() {
        ScriptedRandom draws = new ScriptedRandom(RandomStream.of(settings.seed(), STREAM));
        guarded.sample(LongVectors.oneLargeAmongTiny(0, LongVectors.LENGTH), draws);
        return !tookTooMany(draws);
    }

    private boolean tookTooMany(ScriptedRandom draws) {
        if (draws.taken() > MOST_DRAWS) {
            notes.accept("not seen: a loss of many tiny entries beside a large one, since the sampler takes over "
                    + MOST_DRAWS + " random numbers there, whose rounding could explain it");
        }
        return draws.taken() > MOST_DRAWS;
    }

    /** A sampler that loses them at both ends treats tiny entries as 0, which is allowed. */
    Optional<Violation> probe(double level) {
        List<Violation> lost = IntStream.of(0, LongVectors.LENGTH - 1)
                .boxed()
                .flatMap(heavy -> neverLeftOut(heavy, level / 2).stream())
                .toList();
        return lost.stream().findFirst().filter(violation -> lost.size() == 1);
    }

    private Optional<Violation> neverLeftOut(int heavy, double level) {
        SamplerInput input = LongVectors.oneLargeAmongTiny(heavy, LongVectors.LENGTH);
        double[] vector = input.vector();
        long samples =
                (long) Math.ceil(StrictMath.log(level) / StrictMath.log(vector[heavy] + MOST_DRAWS * COARSENESS));
        ScriptedRandom draws = new ScriptedRandom(RandomStream.of(settings.seed(), STREAM, heavy));
        for (long sample = 0; sample < samples; sample++) {
            boolean leftOut = Arrays.stream(guarded.sample(input, draws)).noneMatch(index -> index == heavy);
            if (leftOut || tookTooMany(draws)) {
                return Optional.empty();
            }
        }
        return Optional.of(SamplerMessages.violation(
                new SamplerResult.Row(
                        SamplerProperty.MARGINALS,
                        ProbabilityVectors.boxed(vector),
                        "index " + heavy + " is chosen",
                        vector[heavy],
                        1,
                        samples),
                input,
                Subtlety.PLAIN,
                settings));
    }
}
