package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.Figures;
import org.stmatch.internal.RandomStream;
import org.stmatch.verification.SamplerProperty;

/** Finds out whether a fault needs earlier calls, by putting its vector to new instances of the sampler. */
final class KeptState {
    private static final long STREAM = 7;
    private static final int ROUNDS = 64;
    private static final int MOST_SINGLE_CALLS = 100;

    private final GuardedSampler guarded;
    private final SamplerSettings settings;

    KeptState(GuardedSampler guarded, SamplerSettings settings) {
        this.guarded = guarded;
        this.settings = settings;
    }

    /** Returns the calls that change a new instance's results on the witness, if there are any. */
    Optional<Violation> behind(Violation violation) {
        SamplerInput input = violation.input();
        List<SamplerInput> history = guarded.history();
        Optional<List<String>> alone = onNewInstance(List.of(), input);
        // Where a law fails and the used instance agrees with a new one, there is no need to search.
        boolean agrees = violation.property() != SamplerProperty.WELL_FORMED
                && alone.filter(fresh -> fresh.equals(results(input))).isPresent();
        if (alone.isEmpty() || agrees || !alone.equals(onNewInstance(List.of(), input))) {
            return Optional.empty();
        }
        Stream<List<SamplerInput>> singleCalls = history.stream()
                .sorted(Comparator.comparing(earlier -> earlier.length() != input.length()))
                .limit(MOST_SINGLE_CALLS)
                .map(List::of);
        return Stream.concat(singleCalls, Stream.of(history))
                .flatMap(calls ->
                        onNewInstance(calls, input)
                                .flatMap(after -> difference(calls, input, alone.get(), after))
                                .stream())
                .findFirst();
    }

    private static Optional<Violation> difference(
            List<SamplerInput> calls, SamplerInput input, List<String> alone, List<String> after) {
        String earlier = calls.size() == 1
                ? calls.get(0).text()
                : "each of the " + Figures.count(calls.size(), "vector") + " that this check gave it";
        return IntStream.range(0, Math.min(alone.size(), after.size()))
                .filter(round -> !alone.get(round).equals(after.get(round)))
                .mapToObj(round -> Violation.ofForm(
                        input,
                        "expected the same result from the same draws, but a new instance " + alone.get(round)
                                + " and a used one " + after.get(round) + "\n  it keeps state: call a new instance on "
                                + earlier + ", and then on this vector"
                                + (round == 0 ? "" : " " + (round + 1) + " times"),
                        SamplerRemedies.KEEP_NO_STATE))
                .findFirst();
    }

    private Optional<List<String>> onNewInstance(List<SamplerInput> calls, SamplerInput input) {
        return NewInstances.of(settings.subject().type())
                .map(instance -> guarded.using(instance, () -> {
                    calls.forEach(earlier -> result(earlier, ROUNDS));
                    return results(input);
                }));
    }

    /** Ends at a bad call, which may be a slow one. */
    private List<String> results(SamplerInput input) {
        List<String> results = new ArrayList<>();
        for (int round = 0; round < (input.length() <= SubsetCounts.SHORT ? ROUNDS : 4); round++) {
            Optional<String> result = result(input, round);
            results.add(result.map("returned "::concat).orElse("gave no usable result"));
            if (result.isEmpty()) {
                break;
            }
        }
        return results;
    }

    private Optional<String> result(SamplerInput input, int round) {
        try {
            int[] chosen = guarded.sample(input, new ScriptedRandom(RandomStream.of(settings.seed(), STREAM, round)));
            return Optional.of(GuardedSampler.text(settings.subject().comparable(chosen)));
        } catch (BadCall call) {
            return Optional.empty();
        }
    }
}
