package org.stmatch.maven.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

/** A sampler's verdict on each law, for the text tables. */
public final class SamplerProperties {
    public static final String KEY = "a property in brackets is reported but not required";

    private SamplerProperties() {}

    public static Verdict verdict(SamplerResult result, SamplerProperty property) {
        return result.properties().getOrDefault(property, Verdict.ERROR);
    }

    public static List<Column<SamplerResult>> columns() {
        return Arrays.stream(SamplerProperty.values())
                .map(property -> Column.<SamplerResult>left(
                        property.id(),
                        result -> Optional.of(cell(result, property))
                                .filter(cell -> result.properties().containsKey(property))))
                .toList();
    }

    private static String cell(SamplerResult result, SamplerProperty property) {
        String verdict = verdict(result, property).name();
        return result.required().contains(property) ? verdict : "(" + verdict.toLowerCase(Locale.ROOT) + ")";
    }
}
