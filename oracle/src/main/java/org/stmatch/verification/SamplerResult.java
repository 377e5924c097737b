package org.stmatch.verification;

import java.util.List;
import java.util.Map;

/**
 * What a {@link SamplerCheck} found. Made by the library, and not for users to implement.
 *
 * @since 0.1.0
 */
public interface SamplerResult {
    /** Returns the sampler's name. */
    String sampler();

    /** Returns the gravest verdict of the required properties. */
    Verdict verdict();

    /** Returns the reason for the verdict, in one or more lines. */
    String message();

    /**
     * Returns a verdict for each property, in their order: all five, or two for a sampler that takes weights. One that
     * was not fully tested is never a PASS.
     */
    Map<SamplerProperty, Verdict> properties();

    /** Returns the properties that decide the verdict. */
    List<SamplerProperty> required();

    /** Returns the shrunk vector for each property that failed. */
    Map<SamplerProperty, List<Double>> counterexamples();

    /** Returns, for each law that was measured, the event that broke it, or else the one that came nearest. */
    List<Row> rows();

    /**
     * Returns the smallest error in the chance of an index that the check would have seen 99 times in 100, on the
     * vector where it looked hardest; 1 if it measured nothing. The message also gives the figure for the weakest.
     */
    double detectableBias();

    /**
     * Expected against observed for one event.
     *
     * @param property the law that speaks of the event
     * @param probabilities the sampler's input, which may be weights
     * @param event the event in words, such as "index 2 is chosen"
     * @param expected its probability under the law, or for negative correlation the most that is allowed
     * @param observed the share of samples in which it happened
     * @param samples how many samples were drawn, or 0 if the observed figure is exact
     */
    record Row(
            SamplerProperty property,
            List<Double> probabilities,
            String event,
            double expected,
            double observed,
            long samples) {
        /** Copies the list. */
        public Row {
            probabilities = List.copyOf(probabilities);
        }
    }
}
