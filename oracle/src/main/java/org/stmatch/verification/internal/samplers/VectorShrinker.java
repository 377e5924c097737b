package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.sampling.internal.Probabilities;
import org.stmatch.sampling.internal.WholeWeights;

/** Looks for a shorter and rounder vector that breaks the same law. */
final class VectorShrinker {
    /** The most candidates that one violation is tested on; each has its share of alpha. */
    static final int MAX_ATTEMPTS = 160;

    /** Testing a long candidate costs one more attempt for each this many entries. */
    private static final int ENTRIES_PER_ATTEMPT = 4000;

    private static final Comparator<double[]> SIMPLICITY =
            Comparator.<double[]>comparingInt(vector -> vector.length).thenComparingInt(VectorShrinker::intricacy);

    private VectorShrinker() {}

    /**
     * Passes each simpler violation on as it is found, so that none is lost if the sampler then hangs.
     */
    static void shrink(Violation start, Domain domain, Retest retest, Consumer<Violation> improved) {
        Set<SamplerInput> tried = new HashSet<>();
        int attempts = 0;
        Violation best = start;
        Iterator<SamplerInput> candidates = candidates(best.input(), domain);
        while (candidates.hasNext() && attempts < MAX_ATTEMPTS) {
            SamplerInput candidate = candidates.next();
            if (!tried.add(candidate)) {
                continue;
            }
            attempts += 1 + candidate.length() / ENTRIES_PER_ATTEMPT;
            Optional<Violation> found = retest.on(candidate, best);
            if (found.isPresent()) {
                best = found.get();
                improved.accept(best);
                candidates = candidates(best.input(), domain);
            }
        }
    }

    private static Iterator<SamplerInput> candidates(SamplerInput input, Domain domain) {
        double[] vector = input.vector();
        Stream<SamplerInput> fewerPicks = IntStream.of(1, 2, input.picks() / 2, input.picks() - 1)
                .filter(picks -> picks >= 1 && picks < input.picks())
                .mapToObj(picks -> new SamplerInput(vector, picks));
        return Stream.concat(fewerPicks, simplerVectors(vector, domain).map(input::withVector))
                .iterator();
    }

    private static Stream<double[]> simplerVectors(double[] vector, Domain domain) {
        int length = vector.length;
        List<double[]> candidates = new ArrayList<>();
        if (!ProbabilityVectors.isLong(vector)) {
            candidates.add(Arrays.stream(vector).map(Math::signum).toArray());
            candidates.add(Arrays.stream(vector).map(entry -> 0.5).toArray());
        }
        // A long vector is only cut at its ends and rounded as a whole, which leaves attempts to find the least length.
        boolean cutOnly = length > SubsetCounts.SHORT;
        for (int cut = Integer.highestOneBit(length); cut >= 1; cut /= 2) {
            for (int end = length; end >= cut; end -= cutOnly ? Math.max(1, length - cut) : cut) {
                candidates.add(spliced(vector, end - cut, end));
            }
        }
        for (int i = 0; i + 1 < length && !cutOnly; i++) {
            double merged = Figures.rounded(Math.min(2, vector[i] + vector[i + 1]), 15);
            candidates.add(spliced(vector, i, i + 2, merged > 1 ? Figures.rounded(merged - 1, 12) : merged));
        }
        if (!ProbabilityVectors.isLong(vector)) {
            candidates.add(Arrays.stream(vector)
                    .map(entry -> Figures.rounded(entry, 1))
                    .toArray());
        }
        if (!ProbabilityVectors.isLong(vector) && ArrayMath.max(vector) >= 10 && WholeWeights.areWhole(vector)) {
            candidates.add(
                    Arrays.stream(vector).map(entry -> Math.rint(entry / 10)).toArray());
        }
        for (int i = 0; i < length && !cutOnly; i++) {
            for (double simpler :
                    new double[] {0, 1, 0.5, Figures.rounded(vector[i], 1), Figures.rounded(vector[i], 2)}) {
                candidates.add(spliced(vector, i, i + 1, simpler));
            }
        }

        return candidates.stream()
                .flatMap(candidate -> domain.wholeSums() ? madeWhole(candidate) : Stream.of(candidate))
                .filter(domain.contains())
                .filter(candidate -> SIMPLICITY.compare(candidate, vector) < 0);
    }

    private static Stream<double[]> madeWhole(double[] vector) {
        if (Probabilities.hasWholeSum(vector)) {
            return Stream.of(vector);
        }
        return Stream.of(
                Probabilities.completed(Arrays.copyOf(vector, vector.length - 1)), Probabilities.completed(vector));
    }

    private static double[] spliced(double[] vector, int from, int to, double... instead) {
        double[] spliced = Arrays.copyOf(vector, vector.length - (to - from) + instead.length);
        System.arraycopy(instead, 0, spliced, from, instead.length);
        System.arraycopy(vector, to, spliced, from + instead.length, vector.length - to);
        return spliced;
    }

    private static int intricacy(double[] vector) {
        return Arrays.stream(vector).mapToInt(VectorShrinker::intricacy).sum();
    }

    /** Ranks 0 and 1 first, then one half, then the rest by the length of their text. 7,000 comes before 7,158. */
    private static int intricacy(double entry) {
        String text = ProbabilityVectors.text(entry);
        return entry == 0.5
                ? 2
                : text.length() + (entry >= 10 ? text.replace("0", "").length() : 0);
    }
}
