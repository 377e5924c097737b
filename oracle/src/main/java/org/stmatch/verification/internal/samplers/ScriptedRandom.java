package org.stmatch.verification.internal.samplers;

import java.util.random.RandomGenerator;

/**
 * The generator that a sampler under test is given. It counts the draws of each call, and can put a chosen value in
 * place of a few of them. All others come from a seeded stream, so a sound rejection loop always gets out.
 */
final class ScriptedRandom implements RandomGenerator {
    private final RandomGenerator stream;
    private final long firstForced;
    private final int forcedCount;
    private final double forcedValue;
    private long taken;
    private long limit = Long.MAX_VALUE;

    /** Stops a call that draws without end. An error, so that a sampler's own handlers let it through. */
    static final class Exhausted extends Error {
        private static final long serialVersionUID = 1;

        Exhausted() {
            super("too many draws in one call", null, false, false);
        }
    }

    ScriptedRandom(RandomGenerator stream) {
        this(stream, 0, 0, 0);
    }

    /** Forces some draws of each call, from the given one on, to a multiple of 2^-53 in [0, 1). */
    ScriptedRandom(RandomGenerator stream, long firstForced, int forcedCount, double forcedValue) {
        this.stream = stream;
        this.firstForced = firstForced;
        this.forcedCount = forcedCount;
        this.forcedValue = forcedValue;
    }

    void startCall(long drawLimit) {
        taken = 0;
        limit = drawLimit;
    }

    /** Lifts the limit, since a sampler may keep its first generator and draw from it in later calls. */
    void endCall() {
        limit = Long.MAX_VALUE;
    }

    /** Returns how many draws the latest call took. */
    long taken() {
        return taken;
    }

    /** Returns words such as " when draw 2 is 0", or none if nothing is forced. */
    String condition() {
        if (forcedCount == 0) {
            return "";
        }
        String which = forcedCount == 1
                ? "draw " + (firstForced + 1) + " is "
                : "draws " + (firstForced + 1) + " to " + (firstForced + forcedCount) + " are ";
        return " when " + which + ProbabilityVectors.text(forcedValue);
    }

    @Override
    public double nextDouble() {
        return nextIsForced() ? forcedValue : stream.nextDouble();
    }

    @Override
    public double nextDouble(double bound) {
        return nextDouble(0, bound);
    }

    @Override
    public double nextDouble(double origin, double bound) {
        double usual = stream.nextDouble(origin, bound);
        return nextIsForced()
                ? Math.min(origin * (1 - forcedValue) + bound * forcedValue, Math.nextDown(bound))
                : usual;
    }

    @Override
    public long nextLong() {
        return nextIsForced() ? (long) (forcedValue * 0x1p53) << 11 : stream.nextLong();
    }

    @Override
    public long nextLong(long bound) {
        return nextLong(0, bound);
    }

    @Override
    public long nextLong(long origin, long bound) {
        long usual = stream.nextLong(origin, bound);
        if (!nextIsForced()) {
            return usual;
        }
        return Math.min(bound - 1, origin + (long) (forcedValue * ((double) bound - (double) origin)));
    }

    @Override
    public int nextInt(int bound) {
        return nextInt(0, bound);
    }

    @Override
    public int nextInt(int origin, int bound) {
        return (int) nextLong(origin, bound);
    }

    @Override
    public double nextGaussian() {
        count();
        return stream.nextGaussian();
    }

    @Override
    public double nextGaussian(double mean, double deviation) {
        count();
        return stream.nextGaussian(mean, deviation);
    }

    @Override
    public double nextExponential() {
        return nextIsForced() ? -StrictMath.log1p(-forcedValue) : stream.nextExponential();
    }

    private boolean nextIsForced() {
        count();
        return taken > firstForced && taken <= firstForced + forcedCount;
    }

    private void count() {
        if (++taken > limit) {
            throw new Exhausted();
        }
    }
}
