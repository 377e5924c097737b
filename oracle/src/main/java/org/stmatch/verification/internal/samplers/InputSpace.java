package org.stmatch.verification.internal.samplers;

import java.util.List;
import java.util.Optional;

/** The vectors that a sampler must take: those of its kind, less any that it has declared to be outside its domain. */
public abstract sealed class InputSpace permits ProbabilitySpace, WeightSpace {
    InputSpace() {}

    /** Throws an {@link IllegalArgumentException} if no sampler of the kind need take the vector. */
    public abstract void require(double[] vector);

    public boolean wholeSumsOnly() {
        return false;
    }

    /** Returns the limit on the total of whole weights, or 0 if there is none. */
    public long wholeWeightsUpTo() {
        return 0;
    }

    /** Returns how a given vector is outside the declared domain, in words that follow the sampler's name. */
    abstract Optional<String> objection(double[] vector);

    /** Returns the vectors that a witness may be, if the check ran on the given ones, or on the built-in ones. */
    abstract Domain domain(List<double[]> given);

    /** Returns the chance of each index. */
    abstract double[] chances(double[] vector);

    /** Returns how many indexes are chosen on average, by one call or one draw. */
    abstract double chosenOnAverage(double[] vector);

    /** Returns whether a sampler would still get the vector if it declared that it takes only whole input. */
    abstract boolean isWhole(double[] vector);

    /** Returns the advice to declare that, for a sampler that failed only on vectors such as the witness. */
    abstract Optional<String> adviceToDeclare(double[] witness);

    /** Returns the declared domain in words that end a sentence, or nothing. */
    abstract String scope();
}
