package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.stmatch.internal.Figures;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

/** The words of a sampler's report. */
final class SamplerMessages {
    private static final String LINE = "\n";

    private SamplerMessages() {}

    static Violation violation(SamplerResult.Row row, SamplerInput input, SamplerSettings settings) {
        int digits = Figures.digitsApart(row.expected(), row.observed());
        String evidence = row.event() + ": expected "
                + (row.property() == SamplerProperty.NEGATIVE_CORRELATION ? "at most " : "")
                + Figures.significant(row.expected(), digits) + ", observed "
                + Figures.significant(row.observed(), digits)
                + (row.samples() == 0 ? " over all branches" : " in " + Figures.count(row.samples()) + " samples");
        return new Violation(
                row.property(), input, evidence, SamplerRemedies.of(row, input, settings), Optional.of(row));
    }

    static String message(
            SamplerSettings settings,
            Map<SamplerProperty, Verdict> properties,
            List<Violation> violations,
            Set<SamplerProperty> brokenOnWholeSums,
            Optional<Violation> obstacle) {
        List<String> lines = new ArrayList<>();
        for (Violation violation : violations) {
            if (settings.required().contains(violation.property())) {
                lines.add(settings.name() + " breaks " + violation.property().id() + ", the law that "
                        + violation.property().law());
                lines.addAll(details(violation));
                if (!settings.usesGivenVectors() && !brokenOnWholeSums.contains(violation.property())) {
                    settings.inputs().adviceToDeclare(violation.vector()).ifPresent(advice -> lines.add("  " + advice));
                }
            }
        }
        obstacle.ifPresent(call -> {
            lines.add(settings.name() + " could not be checked in full");
            lines.addAll(details(call));
        });
        if (lines.isEmpty()) {
            lines.add(settings.name() + " keeps " + ids(properties, Verdict.PASS)
                    + settings.inputs().scope());
        }
        for (Violation violation : violations) {
            if (!settings.required().contains(violation.property())) {
                lines.add("not required: " + violation.property().id() + " fails on "
                        + violation.input().text() + "; " + violation.evidence());
            }
        }
        if (properties.containsValue(Verdict.INCONCLUSIVE)) {
            lines.add("not tested in full: " + ids(properties, Verdict.INCONCLUSIVE));
        }
        if (!settings.repeatable()) {
            lines.add("repeatability is waived"
                    + (violations.isEmpty() ? "" : ", so a fault may need earlier calls to show"));
        }
        if (settings.vectors().isEmpty() && settings.maxLength() < LongVectors.LENGTH) {
            lines.add("not seen: any fault that needs more than " + Figures.count(settings.maxLength())
                    + " entries, since maxLength leaves such vectors out");
        }
        return String.join(LINE, lines);
    }

    static String tooSlow() {
        return LINE + "not seen: a fault that needs " + Figures.count(LongVectors.LENGTH)
                + " entries, since the sampler is too slow for such a vector and it was left out";
    }

    static String excuse(Violation slip) {
        return LINE + "put down to round-off: on " + slip.input().text() + ", " + slip.evidence();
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
                "  on " + violation.input().text(), "  " + violation.evidence(), "  remedy: " + violation.remedy());
    }

    private static String ids(Map<SamplerProperty, Verdict> properties, Verdict verdict) {
        return properties.entrySet().stream()
                .filter(entry -> entry.getValue() == verdict)
                .map(entry -> entry.getKey().id())
                .collect(Collectors.joining(", "));
    }
}
