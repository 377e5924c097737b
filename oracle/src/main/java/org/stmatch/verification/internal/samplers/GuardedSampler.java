package org.stmatch.verification.internal.samplers;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Figures;
import org.stmatch.internal.StackTraces;
import org.stmatch.sampling.CoinSampler;
import org.stmatch.sampling.SubsetLaw;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.sampling.WeightedSampler;

/** The sampler under test. Every call goes through here, is visible to the watchdog, and has its output inspected. */
final class GuardedSampler {
    private static final int SHORT = 8;
    private static final int MAX_INDEXES_SHOWN = 20;

    private static final int MOST_VECTORS_REMEMBERED = 1000;

    private final SamplerKind kind;
    private Object sampler;

    /** The vectors so far, by their first call. Long ones would cost too much to replay. */
    private final Set<DoubleBuffer> history = new LinkedHashSet<>();
    /** Odd while a call is under way. */
    private final AtomicLong pulse = new AtomicLong();

    private volatile boolean abandoned;
    private double[] currentVector = {};
    private @Nullable ScriptedRandom currentDraws;
    private long[] lastSeen = {};

    GuardedSampler(Object sampler, SamplerKind kind) {
        this.sampler = sampler;
        this.kind = kind;
    }

    /** Sends the calls of some work to another instance. */
    <T> T using(Object other, Supplier<T> work) {
        Object own = sampler;
        sampler = other;
        try {
            return work.get();
        } finally {
            sampler = own;
        }
    }

    List<double[]> history() {
        return history.stream().map(DoubleBuffer::array).toList();
    }

    /** Returns the chosen indexes, which for weights are the first draw, or throws {@link BadCall}. */
    int[] sample(double[] vector, ScriptedRandom draws) {
        return sample(vector, vector.clone(), draws);
    }

    /** The same, but hands the sampler the given copy of the vector. */
    int[] sample(double[] vector, double[] copy, ScriptedRandom draws) {
        return inspected(
                vector,
                copy,
                call(
                        vector,
                        draws,
                        () -> kind == SamplerKind.SUBSET
                                ? ((SubsetSampler) sampler).sample(copy, draws)
                                : new int[] {prepared(copy, draws).getAsInt()}));
    }

    /** Prepares a weighted sampler once, and returns its draws, each of which may throw {@link BadCall}. */
    IntSupplier prepare(double[] vector, ScriptedRandom draws) {
        double[] copy = vector.clone();
        IntSupplier supplier = call(vector, draws, () -> prepared(copy, draws));
        requireUnchanged(vector, copy);
        Supplier<int[]> draw = () -> new int[] {supplier.getAsInt()};
        return () -> withValidIndexes(vector, call(vector, draws, draw))[0];
    }

    private IntSupplier prepared(double[] weights, RandomGenerator random) {
        return Objects.requireNonNull(((WeightedSampler) sampler).prepare(weights, random), "prepare returned null");
    }

    private <T> T call(double[] vector, ScriptedRandom draws, Supplier<T> work) {
        long limit = 1_000_000 + 1000L * vector.length;
        draws.startCall(limit);
        enter(vector, draws);
        try {
            return work.get();
        } catch (ScriptedRandom.Exhausted e) {
            throw endless(vector, draws, limit);
        } catch (Throwable e) {
            throw threw(vector, e);
        } finally {
            draws.endCall();
            leave();
        }
    }

    /** Returns the exact law, if the sampler is written against a coin and has few enough branches. */
    Optional<SubsetLaw> law(double[] vector, int maxBranches) {
        if (kind != SamplerKind.SUBSET || !(sampler instanceof CoinSampler coinSampler)) {
            return Optional.empty();
        }
        CoinSampler watched = (copy, coin) -> {
            enter(vector, null);
            try {
                return inspected(vector, copy, coinSampler.choose(copy, coin));
            } finally {
                leave();
            }
        };
        try {
            return SubsetLaw.within(maxBranches, watched, vector);
        } catch (BadCall e) {
            throw e;
        } catch (Throwable e) {
            stopIfAbandoned();
            throw threw(vector, e);
        }
    }

    /** Returns whether the law of the coin's branches is also that of {@code sample}, which is what users call. */
    boolean inheritsSampleFromCoinSampler() {
        try {
            return sampler.getClass()
                            .getMethod("sample", double[].class, RandomGenerator.class)
                            .getDeclaringClass()
                    == CoinSampler.class;
        } catch (NoSuchMethodException e) {
            throw new LinkageError("every sampler has this method", e);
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

    /** Returns the vector of the call that {@link #callUnderWay} has shown. */
    double[] currentVector() {
        return currentVector;
    }

    /** Returns the forced draws of the call under way in words, or nothing if it has none. */
    String currentCondition() {
        return currentDraws == null ? "" : currentDraws.condition();
    }

    private void enter(double[] vector, @Nullable ScriptedRandom draws) {
        stopIfAbandoned();
        if (vector != currentVector && !ProbabilityVectors.isLong(vector) && history.size() < MOST_VECTORS_REMEMBERED) {
            history.add(DoubleBuffer.wrap(vector));
        }
        currentVector = vector;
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

    private int[] inspected(double[] vector, double[] copy, int @Nullable [] chosen) {
        if (chosen == null) {
            throw bad("expected an array, but it returned null", "return an empty array when nothing is chosen");
        }
        requireUnchanged(vector, copy);
        return withValidIndexes(vector, chosen);
    }

    private void requireUnchanged(double[] vector, double[] copy) {
        int changed = Arrays.mismatch(vector, copy);
        if (changed >= 0) {
            throw bad(
                    "expected the input unchanged, but entry " + changed + " became "
                            + ProbabilityVectors.text(copy[changed]),
                    "work on a copy of the array");
        }
    }

    private int[] withValidIndexes(double[] vector, int[] chosen) {
        if (lastSeen.length < vector.length) {
            lastSeen = new long[vector.length];
        }
        long call = pulse.getPlain();
        for (int index : chosen) {
            if (index < 0 || index >= vector.length) {
                throw bad(
                        "expected indexes at least 0 and under " + vector.length + ", but it returned " + index + " in "
                                + text(chosen),
                        SamplerRemedies.outOfRange(kind, vector));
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

    private BadCall endless(double[] vector, ScriptedRandom draws, long limit) {
        String evidence = "expected " + kind.result() + ", but it had not returned after " + Figures.count(limit)
                + " draws" + draws.condition();
        if ((kind == SamplerKind.WEIGHTED || ProbabilityVectors.isMild(vector)) && vector.length <= SHORT) {
            return new BadCall(vector, evidence, SamplerRemedies.END_EVERY_LOOP);
        }
        return new BadCall(vector, evidence, SamplerRemedies.IF_ONLY_SLOW, true);
    }

    private BadCall threw(double[] vector, Throwable thrown) {
        String ours = GuardedSampler.class.getPackageName() + ".";
        return bad(
                "expected " + kind.result() + ", but it threw "
                        + StackTraces.describe(
                                thrown, frame -> frame.getClassName().startsWith(ours)),
                thrown instanceof StackOverflowError
                        ? "replace the recursion by a loop"
                        : SamplerRemedies.threw(kind, vector));
    }

    private BadCall bad(String evidence, String remedy) {
        return new BadCall(currentVector, evidence + currentCondition(), remedy);
    }

    static String text(int[] indexes) {
        return indexes.length <= MAX_INDEXES_SHOWN ? Arrays.toString(indexes) : indexes.length + " indexes";
    }
}
