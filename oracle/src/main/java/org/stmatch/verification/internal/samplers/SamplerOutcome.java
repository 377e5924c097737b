package org.stmatch.verification.internal.samplers;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

/** The data behind {@link SamplerResult}. */
public record SamplerOutcome(
        String sampler,
        Verdict verdict,
        String message,
        Map<SamplerProperty, Verdict> properties,
        List<SamplerProperty> required,
        Map<SamplerProperty, List<Double>> counterexamples,
        List<SamplerResult.Row> rows,
        double detectableBias)
        implements SamplerResult {

    public SamplerOutcome {
        properties = Collections.unmodifiableMap(new TreeMap<>(properties));
        required = List.copyOf(required);
        counterexamples = Collections.unmodifiableMap(new TreeMap<>(counterexamples));
        rows = List.copyOf(rows);
    }

    public SamplerOutcome renamed(String name, String text) {
        return new SamplerOutcome(name, verdict, text, properties, required, counterexamples, rows, detectableBias);
    }

    /** Returns the outcome for a sampler that could not be checked at all. */
    public static SamplerOutcome error(String sampler, String message) {
        Map<SamplerProperty, Verdict> properties = new EnumMap<>(SamplerProperty.class);
        for (SamplerProperty property : SamplerProperty.values()) {
            properties.put(property, Verdict.ERROR);
        }
        return new SamplerOutcome(
                sampler,
                Verdict.ERROR,
                message,
                properties,
                List.of(SamplerProperty.WELL_FORMED),
                Map.of(),
                List.of(),
                1);
    }
}
