package org.stmatch.sampling;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.stmatch.sampling.internal.Probabilities;

/**
 * The exact law of a {@link CoinSampler} on one vector, found by following every branch.
 *
 * @since 0.1.0
 */
public final class SubsetLaw {
    private static final int MAX_BRANCHES = 1 << 20;

    private final int length;
    private final Map<List<Integer>, Double> subsets;

    private SubsetLaw(int length, Map<List<Integer>, Double> subsets) {
        this.length = length;
        this.subsets = Collections.unmodifiableMap(subsets);
    }

    /**
     * Returns a sampler's law.
     *
     * @throws IllegalArgumentException if it has more than 2^20 branches, or a branch of more than 256 flips
     */
    public static SubsetLaw of(CoinSampler sampler, double... probabilities) {
        return within(MAX_BRANCHES, sampler, probabilities)
                .orElseThrow(() -> new IllegalArgumentException("the sampler has too many branches to enumerate on "
                        + probabilities.length + " entries; use a shorter vector"));
    }

    /** Returns a sampler's law, or empty if it has more branches than given, or a branch of more than 256 flips. */
    public static Optional<SubsetLaw> within(int maxBranches, CoinSampler sampler, double... probabilities) {
        Probabilities.require(probabilities);
        Map<List<Integer>, Double> subsets = new LinkedHashMap<>();
        Branches branches = new Branches();
        for (int followed = 0; followed < maxBranches; followed++) {
            int[] chosen;
            try {
                chosen = sampler.choose(probabilities.clone(), branches);
            } catch (Branches.TooDeep e) {
                return Optional.empty();
            }
            subsets.merge(Arrays.stream(chosen).sorted().boxed().toList(), branches.probability(), Double::sum);
            if (!branches.advance()) {
                return Optional.of(new SubsetLaw(probabilities.length, subsets));
            }
        }
        return Optional.empty();
    }

    /** Returns each subset that can be chosen, as its indexes in ascending order, with its probability. */
    public Map<List<Integer>, Double> subsets() {
        return subsets;
    }

    /** Returns the chance that all the given indexes are chosen: a marginal for one, a joint probability for more. */
    public double inclusion(int... indexes) {
        List<Integer> wanted = Arrays.stream(indexes)
                .mapToObj(index -> Objects.checkIndex(index, length))
                .toList();
        double sum = 0;
        for (Map.Entry<List<Integer>, Double> subset : subsets.entrySet()) {
            sum += subset.getKey().containsAll(wanted) ? subset.getValue() : 0;
        }
        return sum;
    }
}
