package org.stmatch.verification.internal.samplers;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Figures;
import org.stmatch.internal.StackTraces;
import org.stmatch.sampling.CoinSampler;
import org.stmatch.sampling.SubsetLaw;
import org.stmatch.sampling.WeightedSampler;
import org.stmatch.verification.SamplerProperty;

/** The sampler under test. Every call goes through here, is visible to the watchdog, and has its output inspected. */
final class GuardedSampler {
    /** On up to this many ordinary entries, no sound rejection loop takes a million draws. */
    static final int SHORT = 8;

    private static final int MAX_INDEXES_SHOWN = 20;
    private static final int MOST_INPUTS_REMEMBERED = 1000;
    private static final String PICK_THE_COUNT =
            "return exactly count indexes; a repeat, a tie between keys or a search that finds nothing must not cost a pick";

    private final SamplerSettings settings;
    private Subject subject;

    /** The inputs so far, by their first call. Long ones would cost too much to repeat. */
    private final Set<SamplerInput> history = new LinkedHashSet<>();

    /** Odd while a call is under way. */
    private final AtomicLong pulse = new AtomicLong();

    private volatile boolean abandoned;
    private SamplerInput currentInput = new SamplerInput(new double[0]);
    private @Nullable ScriptedRandom currentDraws;
    private long[] lastSeen = {};

    GuardedSampler(SamplerSettings settings) {
        this.settings = settings;
        this.subject = settings.subject();
    }

    /** Sends the calls of {@link #sample} in some work to another instance. */
    <T> T using(Object instance, Supplier<T> work) {
        subject = subject.withInstance(instance);
        try {
            return work.get();
        } finally {
            subject = settings.subject();
        }
    }

    List<SamplerInput> history() {
        return List.copyOf(history);
    }

    /** Returns the chosen indexes, or throws {@link BadCall}. */
    int[] sample(SamplerInput input, ScriptedRandom draws) {
        return sample(input, input.vector().clone(), draws);
    }

    /** The same, but hands the sampler the given copy of the vector. */
    int[] sample(SamplerInput input, double[] copy, ScriptedRandom draws) {
        return inspected(input, copy, call(input, draws, () -> subject.call(input, copy, draws)));
    }

    /** Prepares a weighted sampler once, and returns its draws, each of which may throw {@link BadCall}. */
    IntSupplier prepare(WeightedSampler sampler, SamplerInput input, ScriptedRandom draws) {
        double[] copy = input.vector().clone();
        IntSupplier supplier = call(input, draws, () -> sampler.prepare(copy, draws));
        requireUnchanged(input, copy);
        Supplier<int[]> draw = () -> new int[] {supplier.getAsInt()};
        return () -> withValidIndexes(input, call(input, draws, draw))[0];
    }

    private <T> T call(SamplerInput input, ScriptedRandom draws, Supplier<T> work) {
        long limit = 1_000_000 + 1000L * input.length();
        draws.startCall(limit);
        enter(input, draws);
        try {
            return work.get();
        } catch (ScriptedRandom.Exhausted e) {
            throw endless(input, limit);
        } catch (Throwable e) {
            throw threw(input, e);
        } finally {
            draws.endCall();
            leave();
        }
    }

    /** Returns the exact law of a sampler that is written against a coin, if it has few enough branches. */
    Optional<SubsetLaw> law(CoinSampler sampler, SamplerInput input, int maxBranches) {
        CoinSampler watched = (copy, coin) -> {
            enter(input, null);
            try {
                return inspected(input, copy, sampler.choose(copy, coin));
            } finally {
                leave();
            }
        };
        try {
            return SubsetLaw.within(maxBranches, watched, input.vector());
        } catch (BadCall e) {
            throw e;
        } catch (Throwable e) {
            stopIfAbandoned();
            throw threw(input, e);
        }
    }

    /** Returns a number that names the call under way, or 0 between calls. For any thread. */
    long callUnderWay() {
        long beat = pulse.get();
        return beat % 2 == 1 ? beat : 0;
    }

    /** Makes the checking thread stop as soon as it is back from the sampler. For any thread. */
    void abandon() {
        abandoned = true;
    }

    /** Returns the input of the call that {@link #callUnderWay} has shown. */
    SamplerInput currentInput() {
        return currentInput;
    }

    /** Returns the forced draws of the call under way in words, or nothing if it has none. */
    String currentCondition() {
        return currentDraws == null ? "" : currentDraws.condition();
    }

    private void enter(SamplerInput input, @Nullable ScriptedRandom draws) {
        stopIfAbandoned();
        boolean isNew = input.vector() != currentInput.vector() || input.picks() != currentInput.picks();
        if (isNew && !input.isLong() && history.size() < MOST_INPUTS_REMEMBERED) {
            history.add(input);
        }
        currentInput = input;
        currentDraws = draws;
        pulse.setRelease(pulse.getPlain() + 1);
    }

    private void leave() {
        pulse.setRelease(pulse.getPlain() + 1);
    }

    private void stopIfAbandoned() {
        if (abandoned) {
            throw new CancellationException("the check was given up");
        }
    }

    private int[] inspected(SamplerInput input, double[] copy, int @Nullable [] chosen) {
        if (chosen == null) {
            throw bad(
                    "expected an array, but it returned null",
                    input.picks() > 0 ? PICK_THE_COUNT : "return an empty array when nothing is chosen");
        }
        requireUnchanged(input, copy);
        if (input.picks() > 0 && chosen.length != input.picks()) {
            throw bad(
                    "expected " + Figures.count(input.picks(), "pick") + ", but it returned " + text(chosen),
                    PICK_THE_COUNT);
        }
        return withValidIndexes(input, chosen);
    }

    private void requireUnchanged(SamplerInput input, double[] copy) {
        int changed = Arrays.mismatch(input.vector(), copy);
        if (changed >= 0) {
            throw bad(
                    "expected the input unchanged, but entry " + changed + " became "
                            + ProbabilityVectors.text(copy[changed]),
                    "work on a copy of the array");
        }
    }

    private int[] withValidIndexes(SamplerInput input, int[] chosen) {
        int length = input.length();
        if (lastSeen.length < length) {
            lastSeen = new long[length];
        }
        long call = pulse.getPlain();
        for (int index : chosen) {
            if (index < 0 || index >= length) {
                throw bad(
                        "expected indexes at least 0 and under " + length + ", but it returned " + index + " in "
                                + text(chosen),
                        SamplerRemedies.outOfRange(input, settings));
            }
            if (lastSeen[index] == call) {
                throw bad(
                        "expected distinct indexes, but it returned " + index + " twice in " + text(chosen),
                        "retire an index once it is chosen, and trim the result to the number chosen");
            }
            lastSeen[index] = call;
        }
        return chosen;
    }

    private BadCall endless(SamplerInput input, long limit) {
        boolean maybeJustSlow = subject.mayBeSlowOn(input);
        return new BadCall(
                malformed(
                        "expected " + subject.result() + ", but it had not returned after " + Figures.count(limit)
                                + " draws",
                        "",
                        maybeJustSlow ? SamplerRemedies.IF_ONLY_SLOW : SamplerRemedies.END_EVERY_LOOP,
                        ""),
                maybeJustSlow);
    }

    private BadCall threw(SamplerInput input, Throwable thrown) {
        boolean overflow = thrown instanceof StackOverflowError;
        String trace = StackTraces.describe(thrown, GuardedSampler::isCaller);
        // A stack may overflow in any of the methods of a recursion.
        String place = overflow ? "" : StackTraces.place(thrown, GuardedSampler::isCaller);
        return new BadCall(
                malformed(
                        "expected " + subject.result(),
                        ", but it threw " + trace,
                        overflow ? "replace the recursion by a loop" : SamplerRemedies.threw(input, settings),
                        thrown.getClass().getName() + place),
                false);
    }

    private static boolean isCaller(StackTraceElement frame) {
        return frame.getClassName().startsWith(GuardedSampler.class.getPackageName() + ".")
                || frame.getClassName().equals(CoinSampler.class.getName());
    }

    private BadCall bad(String evidence, String remedy) {
        return new BadCall(malformed(evidence, "", remedy, ""), false);
    }

    /** The forced draws are named before a stack trace, where they would be taken for part of its last frame. */
    private Violation malformed(String evidence, String trace, String remedy, String thrown) {
        String condition = currentCondition();
        return new Violation(
                SamplerProperty.WELL_FORMED,
                currentInput,
                evidence + condition + trace,
                remedy,
                Optional.empty(),
                condition.isEmpty() ? Subtlety.PLAIN : Subtlety.EXTREME_DRAW,
                thrown);
    }

    static String text(int[] indexes) {
        return indexes.length <= MAX_INDEXES_SHOWN ? Arrays.toString(indexes) : indexes.length + " indexes";
    }
}
