package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.stmatch.internal.Figures;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

/** The words of a sampler's report. */
final class SamplerMessages {
    static final String END_EVERY_LOOP = "make every loop end for every vector and every draw in [0, 1), 0 included";
    static final String IF_ONLY_SLOW = "end the loop; if the sampler is only slow on such vectors,"
            + " keep them out with SamplerCheck's maxLength(n) or on(vectors)";

    private static final String LINE = "\n";

    private SamplerMessages() {}

    static Violation violation(SamplerResult.Row row) {
        int digits = 4;
        while (digits < 17
                && Figures.rounded(row.expected(), digits - 1) == Figures.rounded(row.observed(), digits - 1)) {
            digits++;
        }
        String evidence = row.event() + ": expected "
                + (row.property() == SamplerProperty.NEGATIVE_CORRELATION ? "at most " : "")
                + Figures.significant(row.expected(), digits) + ", observed "
                + Figures.significant(row.observed(), digits)
                + (row.samples() == 0 ? " over all branches" : " in " + Figures.count(row.samples()) + " samples");
        return new Violation(row.property(), row.probabilities(), evidence, remedy(row), Optional.of(row));
    }

    private static String remedy(SamplerResult.Row row) {
        if (row.samples() == 0 && Math.abs(row.expected() - row.observed()) < 1e-5) {
            return "an error this small usually comes from a clean-up of round-off: make its threshold smaller,"
                    + " or allow it with SamplerCheck's exactTolerance";
        }
        return switch (row.property()) {
            case WELL_FORMED, MARGINALS ->
                "make each step keep every entry's expected value, and keep the last fractional unit with its"
                        + " remaining probability";
            case PREFIX -> "settle the entries in their order and with the right marginals, or do not require prefix";
            case SIZE -> "move probability between entries so that their sum is kept, or do not require size";
            case NEGATIVE_CORRELATION ->
                "use a fresh draw for each duel of two entries, or do not require negative-correlation";
        };
    }

    static String message(
            SamplerSettings settings,
            Map<SamplerProperty, Verdict> properties,
            List<Violation> violations,
            Optional<Violation> obstacle) {
        List<String> lines = new ArrayList<>();
        for (Violation violation : violations) {
            if (settings.required().contains(violation.property())) {
                lines.add(settings.name() + " breaks " + violation.property().id() + ", the law that "
                        + violation.property().law());
                lines.addAll(details(violation));
            }
        }
        obstacle.ifPresent(call -> {
            lines.add(settings.name() + " could not be checked in full");
            lines.addAll(details(call));
        });
        if (lines.isEmpty()) {
            lines.add(settings.name() + " keeps " + ids(properties, Verdict.PASS)
                    + (settings.wholeSumsOnly() ? ", on whole sums" : ""));
        }
        for (Violation violation : violations) {
            if (!settings.required().contains(violation.property())) {
                lines.add("not required: " + violation.property().id() + " fails on "
                        + ProbabilityVectors.text(violation.vector()) + "; " + violation.evidence());
            }
        }
        if (properties.containsValue(Verdict.INCONCLUSIVE)) {
            lines.add("not tested in full: " + ids(properties, Verdict.INCONCLUSIVE));
        }
        return String.join(LINE, lines);
    }

    static String excuse(Violation slip) {
        return LINE + "put down to round-off: on " + ProbabilityVectors.text(slip.vector()) + ", " + slip.evidence();
    }

    /** Returns the closing line: the seed, and how hard the check looked. */
    static String power(SamplerSettings settings, DoubleSummaryStatistics biases, int enumerated, long samples) {
        String replay = LINE + "seed " + settings.seed() + ", alpha " + Figures.significant(settings.alpha(), 3);
        if (biases.getCount() == 0) {
            return replay;
        }
        return replay + "; " + biases.getCount() + (biases.getCount() == 1 ? " vector" : " vectors")
                + (enumerated > 0 ? " (" + enumerated + " exactly)" : "") + ", " + Figures.count(samples)
                + " samples; smallest detectable bias " + Figures.significant(biases.getMin(), 2) + ", and "
                + Figures.significant(biases.getMax(), 2) + " on the least tested vector";
    }

    private static List<String> details(Violation violation) {
        return List.of(
                "  on " + ProbabilityVectors.text(violation.vector()),
                "  " + violation.evidence(),
                "  remedy: " + violation.remedy());
    }

    private static String ids(Map<SamplerProperty, Verdict> properties, Verdict verdict) {
        return properties.entrySet().stream()
                .filter(entry -> entry.getValue() == verdict)
                .map(entry -> entry.getKey().id())
                .collect(Collectors.joining(", "));
    }
}
