package org.stmatch.verification.internal.samplers;

import java.util.Optional;
import org.stmatch.sampling.internal.WholeWeights;
import org.stmatch.verification.SamplerResult;

/** What to try for each fault, by the kind of sampler and what is special about the input that shows it. */
final class SamplerRemedies {
    static final String END_EVERY_LOOP = "make every loop end for every vector and every draw in [0, 1), 0 included";
    static final String IF_ONLY_SLOW = "end the loop; if the sampler is only slow on such vectors, keep them out"
            + " with maxLength (stmatch.samplerMaxLength)";
    static final String KEEP_NO_STATE =
            "take all chance from the generator that is passed in, and keep no state between calls; if it only keeps"
                    + " spare random bits or a generator of its own, override repeatable() to return false";
    static final String GIVE_EACH_ITS_SHARE = "give each index its weight's share of the total, in every draw";

    /** If the plainest witness has a weight this large, its scale is taken to be part of the fault. */
    static final double LARGE_WEIGHT = 1e3;

    private static final String LONG_VECTOR =
            "on a vector this long, look for a sum in a float or an int, an index in a short or a char, and recursion";

    private SamplerRemedies() {}

    static String outOfRange(SamplerInput input, SamplerSettings settings) {
        return bySize(
                input,
                settings,
                drawsOne(input, settings)
                        ? "when round-off takes the search past the end, return the last index whose entry is above 0"
                        : "look at what happens when no fractional unit is left, or a search runs off the end");
    }

    static String threw(SamplerInput input, SamplerSettings settings) {
        return bySize(
                        input,
                        settings,
                        "return " + settings.subject().result()
                                + " for every vector and every draw in [0, 1), entries of 0 included")
                + (settings.usesGivenVectors()
                        ? ""
                        : "; if it is not meant for such input, give SamplerCheck.on vectors that it takes");
    }

    static String extremeDraw(SamplerInput input, SamplerSettings settings) {
        if (settings.inputs().wholeWeightsUpTo() > 0) {
            return "draw a ticket with nextLong(total), since Math.abs(nextInt()) can be negative; test ticket < sum, never ticket <= sum";
        }
        return bySize(
                input,
                settings,
                drawsOne(input, settings)
                        ? "skip entries of 0 in the search, also where round-off takes it past the end; test"
                                + " draw < sum, never draw <= sum"
                        : "settle entries of 0 and 1 without a draw or a sum that can round; test draw < p,"
                                + " never draw <= p");
    }

    static String of(SamplerResult.Row row, SamplerInput input, Subtlety subtlety, SamplerSettings settings) {
        if (row.samples() == 0 && Math.abs(row.expected() - row.observed()) < 1e-5) {
            return "an error this small usually comes from a clean-up of round-off: make its threshold smaller,"
                    + " or allow it with exactTolerance (stmatch.samplerExactTolerance)";
        }
        if (subtlety == Subtlety.REPEATED_DRAW) {
            return "make each draw independent of those before it, with fresh random numbers";
        }
        String waive = ", or do not require " + row.property().id() + " (stmatch.samplerProperties)";
        return bySize(
                input,
                settings,
                switch (row.property()) {
                    case WELL_FORMED, MARGINALS -> settings.subject().remedyForMarginals(input, subtlety, settings);
                    case PREFIX -> "settle the entries in their order and with the right marginals" + waive;
                    case SIZE -> "move probability between entries so that their sum is kept" + waive;
                    case NEGATIVE_CORRELATION ->
                        "one draw that decides several entries ties them together, in any order; give each"
                                + " decision a fresh draw" + waive;
                });
    }

    /** Returns the remedy for weights that the sampler is likely to hold in an int or a long, if these are such. */
    static Optional<String> forLargeWholeWeights(SamplerInput input, SamplerSettings settings) {
        boolean meantAsWhole = settings.inputs().wholeWeightsUpTo() > 0 || settings.usesGivenVectors();
        return Optional.of(
                        "draw a ticket with nextLong(total), since the remainder of a random number by a large total"
                                + " favours the first indexes; keep sums and products from overflowing, or lower wholeWeightsUpTo()")
                .filter(remedy -> meantAsWhole && WholeWeights.fit(input.vector(), Long.MAX_VALUE));
    }

    private static boolean drawsOne(SamplerInput input, SamplerSettings settings) {
        return settings.inputs().chosenOnAverage(input.vector()) == 1;
    }

    /** Among the built-in inputs the plain ones passed, so the size is the cause. Of a given one that is not known. */
    private static String bySize(SamplerInput input, SamplerSettings settings, String usual) {
        Optional<String> remedy = input.hasManyEntries()
                ? Optional.of(LONG_VECTOR)
                : settings.subject().remedyForScale(input, settings);
        return remedy.map(special -> settings.usesGivenVectors() ? usual + "; " + special : special)
                .orElse(usual);
    }
}
