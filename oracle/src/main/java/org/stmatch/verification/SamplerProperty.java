package org.stmatch.verification;

import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * A law that a sampler may keep. A sampler that takes weights has only the first two.
 *
 * @since 0.1.0
 */
public enum SamplerProperty {
    /** Every call returns distinct indexes in range, changes nothing else, and can be repeated. Always required. */
    WELL_FORMED(
            "well-formed", "every call returns distinct indexes in range, changes nothing else and can be repeated"),
    /**
     * Each index is chosen with its probability. For a successive sampler that holds at each pick, given those before.
     */
    MARGINALS("marginals", "each index is chosen with its probability"),
    /** One of the first k is chosen with probability min(1, their sum). */
    PREFIX("prefix", "one of the first k is chosen with probability min(1, their sum)"),
    /** The number chosen is the floor or the ceiling of the sum. */
    SIZE("size", "the number chosen is the floor or the ceiling of the sum"),
    /** Two indexes are both chosen, or both left out, no more often than if they were independent. */
    NEGATIVE_CORRELATION(
            "negative-correlation",
            "two indexes are both chosen, or both left out, no more often than if they were independent");

    private final String id;
    private final String law;

    SamplerProperty(String id, String law) {
        this.id = id;
        this.law = law;
    }

    /** Returns the name used in reports and parameters, such as {@code negative-correlation}. */
    public String id() {
        return id;
    }

    /** Returns the law in words. */
    public String law() {
        return law;
    }

    /**
     * Returns the property with an {@link #id}.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static SamplerProperty named(String id) {
        for (SamplerProperty property : values()) {
            if (property.id.equals(id.strip())) {
                return property;
            }
        }
        throw new IllegalArgumentException("\"" + id + "\" is no sampler property; choose from "
                + Arrays.stream(values()).map(SamplerProperty::id).collect(Collectors.joining(", ")));
    }
}
