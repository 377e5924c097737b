package org.stmatch.verification;

import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.stmatch.internal.Require;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.sampling.SuccessiveSampler;
import org.stmatch.sampling.WeightedSampler;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.samplers.InputSpace;
import org.stmatch.verification.internal.samplers.SamplerCheckRun;
import org.stmatch.verification.internal.samplers.SamplerSettings;
import org.stmatch.verification.internal.samplers.Subject;
import org.stmatch.verification.internal.samplers.SubsetSubject;
import org.stmatch.verification.internal.samplers.SuccessiveSubject;
import org.stmatch.verification.internal.samplers.WeightedSubject;

/**
 * Finds out whether a sampler keeps the laws of {@link SamplerProperty}, and shrinks the input on which it does not.
 *
 * <pre>{@code
 * SamplerCheck.of(new MySampler()).verify();
 * }</pre>
 *
 * <p>The check draws samples on vectors that aim at where samplers break and applies exact binomial tests, then feeds
 * the sampler extreme draws. A {@link org.stmatch.sampling.CoinSampler} has its branches enumerated instead wherever
 * they are few enough. A check is immutable: each setting returns a new one.
 *
 * @since 0.1.0
 */
public final class SamplerCheck {
    private final Subject subject;
    private String name;
    private double alpha = GateSettings.DEFAULT_ALPHA;
    private long seed = GateSettings.DEFAULT_SEED;
    private List<SamplerProperty> required = SamplerSettings.DEFAULT_REQUIRED;
    private boolean wholeSumsOnly;
    private long wholeWeightsUpTo;
    private boolean repeatable = true;
    private int samples = SamplerSettings.DEFAULT_SAMPLES;
    private int maxLength = Integer.MAX_VALUE;
    private double exactTolerance = 1e-12;
    private Duration timeout = Duration.ofSeconds(10);
    private List<double[]> vectors = List.of();
    private LongSupplier nanoTime = System::nanoTime;

    private SamplerCheck(Subject subject, String name) {
        this.subject = subject;
        this.name = name;
    }

    /** Returns a check that requires well-formed output, marginals and the prefix law. */
    public static SamplerCheck of(SubsetSampler sampler) {
        return create(new SubsetSubject(sampler));
    }

    /**
     * Returns a check of a weighted sampler. It has only the laws well-formed and marginals, and always requires both.
     *
     * @since 0.2.0
     */
    public static SamplerCheck ofWeighted(WeightedSampler sampler) {
        return create(new WeightedSubject(sampler));
    }

    /**
     * Returns a check of a sampler that picks several indexes by weight. It has only the laws well-formed and
     * marginals, and always requires both. Here, marginals is the law of the ordered picks. Each vector is tried with
     * several counts.
     *
     * <p>The usual methods go wrong on weights over 1e250, under 1e-250, or over 1e9 times apart. Among the built-in
     * vectors, a fault on such weights is mentioned in the message and does not count. To require them, give them to
     * {@link #on}.
     *
     * @since 0.3.0
     */
    public static SamplerCheck ofSuccessive(SuccessiveSampler sampler) {
        return create(new SuccessiveSubject(sampler));
    }

    private static SamplerCheck create(Subject subject) {
        String type = subject.type().getName();
        // The rest of a lambda's name changes from run to run.
        int lambda = type.indexOf("$$Lambda");
        return new SamplerCheck(subject, lambda < 0 ? type : "a lambda in " + type.substring(0, lambda));
    }

    /** Sets the name in reports; by default, that of the sampler's class. */
    public SamplerCheck named(String name) {
        return with(check -> check.name = Require.name("the sampler's name", name));
    }

    /** Sets the chance of any false alarm, over all vectors, properties and shrinking; 0.001 by default. */
    public SamplerCheck alpha(double alpha) {
        return with(check -> check.alpha = Require.properShare("alpha", alpha));
    }

    /** Divides alpha, for one of so many checks that should together keep to it. */
    public SamplerCheck sharedAmong(int checks) {
        return alpha(alpha / (double) Require.atLeast("the number of checks", checks, 1));
    }

    /**
     * Sets the seed. The same seed and settings give the same result, except that a slow sampler gets less of the
     * longest vectors.
     */
    public SamplerCheck seed(long seed) {
        return with(check -> check.seed = seed);
    }

    /**
     * Sets the properties that decide the verdict, beside well-formed output. All are still reported. A sampler that
     * takes weights must always keep its two laws, and has no others.
     */
    public SamplerCheck requiring(SamplerProperty... properties) {
        return with(check -> check.required = List.copyOf(EnumSet.of(SamplerProperty.WELL_FORMED, properties)));
    }

    /** Uses only vectors with a whole sum, as if the sampler had said {@link SubsetSampler#wholeSumsOnly()}. */
    public SamplerCheck wholeSumsOnly() {
        return with(check -> check.wholeSumsOnly = true);
    }

    /**
     * Uses only whole weights that add up to at most the total, as if the sampler had said so in {@link
     * WeightedSampler#wholeWeightsUpTo()}. If both set a total, the smaller holds. The default, 0, sets none.
     *
     * @throws IllegalArgumentException if the total is under 0, or the sampler takes probabilities and not weights
     * @since 0.3.0
     */
    public SamplerCheck wholeWeightsUpTo(long total) {
        subject.inputs(wholeSumsOnly, Require.atLeast("wholeWeightsUpTo", total, 0));
        return with(check -> check.wholeWeightsUpTo = total);
    }

    /**
     * Returns the largest total of whole weights, by the sampler's word or this check's, or 0 if any weights are used.
     *
     * @since 0.3.0
     */
    public long wholeWeightsUpTo() {
        return inputs().wholeWeightsUpTo();
    }

    /**
     * Judges the sampler on its laws alone, as if it had said that it is not {@link SubsetSampler#repeatable()}.
     *
     * @since 0.2.0
     */
    public SamplerCheck waivingRepeatability() {
        return with(check -> check.repeatable = false);
    }

    /**
     * Sets how many samples are drawn on a short vector: 200,000 by default, and at least 1,000. Long vectors get
     * fewer. Four times as many halve the bias that can be seen.
     */
    public SamplerCheck samples(int samples) {
        Require.atLeast("samples", samples, SamplerSettings.LEAST_SAMPLES);
        return with(check -> check.samples = samples);
    }

    /** Leaves out the built-in vectors that are longer, for a sampler that is too slow on them; at least 4. */
    public SamplerCheck maxLength(int maxLength) {
        Require.atLeast("maxLength", maxLength, SamplerSettings.LEAST_MAX_LENGTH);
        return with(check -> check.maxLength = maxLength);
    }

    /** Returns the length above which built-in and generated vectors are left out. */
    public int maxLength() {
        return maxLength;
    }

    /** Sets the error allowed in a probability that is found by enumeration; 1e-12 by default. */
    public SamplerCheck exactTolerance(double tolerance) {
        return with(check -> check.exactTolerance = Require.properShare("exactTolerance", tolerance));
    }

    /** Sets how long one call may take before it counts as a hang; 10 seconds by default. */
    public SamplerCheck timeout(Duration timeout) {
        Require.atLeast("the timeout in milliseconds", timeout.toMillis(), 1);
        return with(check -> check.timeout = timeout);
    }

    /**
     * Uses these vectors in place of the built-in ones, and of any from an earlier call. Only what the sampler does on
     * them decides the verdict. A failure names the given vector first, and then a simpler one with the same fault if
     * the check finds one. A successive sampler is tried on each with several counts, up to the number of weights above
     * 0.
     */
    public SamplerCheck on(double[]... vectors) {
        Require.atLeast("the number of vectors", vectors.length, 1);
        List<double[]> copies = Arrays.stream(vectors)
                .map(vector ->
                        Objects.requireNonNull(vector, "a vector is null").clone())
                .toList();
        copies.forEach(inputs()::require);
        return with(check -> check.vectors = copies);
    }

    /**
     * Returns copies of the vectors that were given to {@link #on}, or none if the built-in ones are used.
     *
     * @since 0.3.0
     */
    public List<double[]> givenVectors() {
        return vectors.stream().map(double[]::clone).toList();
    }

    /** Returns whether only vectors with a whole sum are used, because the sampler or this check says so. */
    public boolean usesWholeSumsOnly() {
        return inputs().wholeSumsOnly();
    }

    private InputSpace inputs() {
        return subject.inputs(wholeSumsOnly, wholeWeightsUpTo);
    }

    /**
     * Runs the check. A fault of the sampler is a verdict, never an exception. The sampler is called from one thread,
     * which is not the caller's; if a call hangs, that daemon thread is interrupted and left behind. After a fault, a
     * class with a constructor without parameters is loaded and made anew, to see whether the fault needs earlier
     * calls.
     *
     * @throws IllegalArgumentException if the sampler takes only whole sums or whole weights, and a given vector is not
     *     such
     */
    public SamplerResult report() {
        return SamplerCheckRun.run(new SamplerSettings(
                name,
                subject,
                inputs(),
                alpha,
                seed,
                required,
                repeatable && subject.repeatable(),
                samples,
                maxLength,
                exactTolerance,
                timeout,
                vectors,
                nanoTime));
    }

    /**
     * Runs the check, and returns its result if that is a PASS.
     *
     * @throws AssertionError otherwise
     */
    public SamplerResult verify() {
        SamplerResult result = report();
        if (result.verdict() != Verdict.PASS) {
            throw new AssertionError(result.verdict() + "  " + result.message());
        }
        return result;
    }

    /** Sets the clock that decides whether the sampler can afford the long vectors, so that no test is timed. */
    SamplerCheck clock(LongSupplier nanos) {
        return with(copy -> copy.nanoTime = nanos);
    }

    private SamplerCheck with(Consumer<SamplerCheck> change) {
        SamplerCheck copy = new SamplerCheck(subject, name);
        copy.alpha = alpha;
        copy.seed = seed;
        copy.required = required;
        copy.wholeSumsOnly = wholeSumsOnly;
        copy.wholeWeightsUpTo = wholeWeightsUpTo;
        copy.repeatable = repeatable;
        copy.samples = samples;
        copy.maxLength = maxLength;
        copy.exactTolerance = exactTolerance;
        copy.timeout = timeout;
        copy.vectors = vectors;
        copy.nanoTime = nanoTime;
        change.accept(copy);
        return copy;
    }
}
