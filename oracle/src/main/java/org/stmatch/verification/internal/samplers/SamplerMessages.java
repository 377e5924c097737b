package org.stmatch.verification.internal.samplers;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.stmatch.internal.Figures;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;

/** Builds the message of a sampler's result, line by line. */
final class SamplerMessages {
    static final String TOO_SLOW = "not seen: a fault that needs " + Figures.count(LongVectors.LENGTH)
            + " entries, since the sampler is too slow for such a vector and it was left out";
    static final String OWN_GENERATOR =
            "not seen: a fault at an extreme draw such as 0, since the sampler ignores the generator that is passed in";

    private final SamplerSettings settings;
    private final List<String> lines = new ArrayList<>();

    SamplerMessages(SamplerSettings settings) {
        this.settings = settings;
    }

    static Violation violation(SamplerResult.Row row, SamplerInput input, Subtlety subtlety, SamplerSettings settings) {
        int digits = Figures.digitsApart(row.expected(), row.observed());
        String evidence = row.event() + ": expected "
                + (row.property() == SamplerProperty.NEGATIVE_CORRELATION ? "at most " : "")
                + Figures.significant(row.expected(), digits) + ", observed "
                + Figures.significant(row.observed(), digits)
                + (row.samples() == 0 ? " over all branches" : " in " + Figures.count(row.samples()) + " samples");
        String remedy = SamplerRemedies.of(row, input, subtlety, settings);
        return new Violation(row.property(), input, evidence, remedy, Optional.of(row), subtlety, "");
    }

    /**
     * Adds the faults that decide. A given vector comes before a simpler one, which the sampler may not be meant for.
     */
    void addFaults(List<Violation> faults, Map<SamplerProperty, Violation> simpler, boolean failedOnWholeInput) {
        Optional<String> advice = Optional.empty();
        for (Violation fault : faults) {
            if (!settings.required().contains(fault.property())) {
                continue;
            }
            Violation witness = simpler.getOrDefault(fault.property(), fault);
            lines.add(settings.name() + " breaks " + fault.property().id() + ", the law that "
                    + settings.subject().law(fault.property()));
            if (settings.usesGivenVectors()) {
                addDetails(fault);
                if (!witness.equals(fault)) {
                    addMention("  simpler", witness);
                }
            } else {
                addDetails(witness);
                advice = advice.or(() -> settings.inputs().adviceToDeclare(witness.vector()));
            }
        }
        advice.filter(unused -> !failedOnWholeInput).ifPresent(line -> lines.add("  " + line));
    }

    void addObstacle(Violation call) {
        lines.add(settings.name() + " could not be checked in full");
        addDetails(call);
    }

    private void addDetails(Violation violation) {
        lines.add("  on " + violation.input().text());
        lines.add("  " + violation.evidence());
        lines.add("  remedy: " + violation.remedy());
    }

    /** Adds the laws that are kept, if nothing was said before, and those that fail or are open without deciding. */
    void addLaws(
            Map<SamplerProperty, Verdict> properties, List<Violation> faults, Map<SamplerProperty, Violation> simpler) {
        if (lines.isEmpty()) {
            lines.add(settings.name() + " keeps " + ids(properties, Verdict.PASS)
                    + settings.inputs().scope());
        }
        faults.stream()
                .filter(fault -> !settings.required().contains(fault.property()))
                .map(fault -> simpler.getOrDefault(fault.property(), fault))
                .forEach(fault -> lines.add("not required: " + fault.property().id() + " fails on "
                        + fault.input().text() + "; " + fault.evidence()));
        if (properties.containsValue(Verdict.INCONCLUSIVE)) {
            lines.add("not tested in full: " + ids(properties, Verdict.INCONCLUSIVE));
        }
    }

    void addMention(String label, Violation violation) {
        lines.add(mention(label, violation));
    }

    static String mention(String label, Violation violation) {
        return label + ": on " + violation.input().text() + ", " + violation.evidence();
    }

    /** Adds what the check left out. */
    void addScope(boolean anyFault, Collection<String> notes) {
        if (!settings.asked().equals(SamplerSettings.DEFAULT_REQUIRED)) {
            settings.asked().stream()
                    .filter(law -> !settings.required().contains(law))
                    .forEach(law -> lines.add("not seen: " + law.id() + ", since only a subset sampler has that law"));
        }
        if (!settings.repeatable()) {
            lines.add("repeatability is waived" + (anyFault ? ", so a fault may need earlier calls to show" : ""));
        }
        if (!settings.usesGivenVectors() && settings.maxLength() < LongVectors.LENGTH) {
            lines.add("not seen: any fault that needs more than " + Figures.count(settings.maxLength())
                    + " entries, since maxLength leaves such vectors out");
        }
        settings.vectors().stream()
                .flatMap(given -> settings.subject().leftOutFor(given).stream())
                .distinct()
                .forEach(lines::add);
        lines.addAll(notes);
    }

    /** Adds the closing line: the seed, and how hard the check looked. */
    void addPower(DoubleSummaryStatistics biases, int enumerated, long samples) {
        String line = "seed " + settings.seed() + ", alpha " + Figures.significant(settings.alpha(), 3);
        if (biases.getCount() > 0) {
            line += "; " + Figures.count(biases.getCount(), "vector")
                    + (enumerated > 0 ? " (" + enumerated + " exactly)" : "") + ", " + Figures.count(samples)
                    + " samples; smallest detectable bias " + Figures.significant(biases.getMin(), 2) + ", and "
                    + Figures.significant(biases.getMax(), 2) + " on the least tested vector";
        }
        lines.add(line);
    }

    String text() {
        return String.join("\n", lines);
    }

    private static String ids(Map<SamplerProperty, Verdict> properties, Verdict verdict) {
        return properties.entrySet().stream()
                .filter(entry -> entry.getValue() == verdict)
                .map(entry -> entry.getKey().id())
                .collect(Collectors.joining(", "));
    }
}
