package org.stmatch.maven;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.jspecify.annotations.Nullable;
import org.stmatch.fixtures.internal.text.TypedText;
import org.stmatch.internal.Reason;
import org.stmatch.maven.project.Arguments;
import org.stmatch.verification.internal.targets.TargetSpec;

/** Reads the POM's {@code <targets>}. Maven's own mapping would pass over a repeated element, and give no remedies. */
final class TargetElements {
    private static final List<String> NAMES =
            List.of("fixture", "type", "side", "figure", "quantile", "atLeast", "atMost");

    private TargetElements() {}

    static List<TargetSpec> read(@Nullable PlexusConfiguration targets) {
        if (targets == null) {
            return List.of();
        }
        if (hasText(targets)) {
            throw new IllegalArgumentException("<targets> in pom.xml holds text; put each target in a <target>");
        }
        return IntStream.range(0, targets.getChildCount())
                .mapToObj(index -> {
                    try {
                        return target(targets.getChild(index));
                    } catch (IllegalArgumentException e) {
                        throw new IllegalArgumentException(
                                "pom.xml, target " + (index + 1) + " of <targets>: " + Reason.of(e), e);
                    }
                })
                .toList();
    }

    private static TargetSpec target(PlexusConfiguration target) {
        if (!target.getName().equals("target") || hasText(target)) {
            throw new IllegalArgumentException(
                    "it must be a <target> that holds elements, such as <figure> and <atLeast>");
        }
        Map<String, String> values = new HashMap<>();
        for (PlexusConfiguration element : target.getChildren()) {
            String name = element.getName();
            if (!NAMES.contains(name)) {
                throw new IllegalArgumentException("<" + name + "> is unknown; "
                        + TypedText.likelyMeant(name, NAMES)
                                .map(near -> "did you mean <" + near + ">?")
                                .orElse("the elements are " + String.join(", ", NAMES)));
            }
            if (!hasText(element)) {
                throw new IllegalArgumentException("<" + name + "> holds no text; fill it in, or remove it");
            }
            if (values.put(name, TypedText.tidy(element.getValue())) != null) {
                throw new IllegalArgumentException("<" + name + "> is there twice; write a target for each");
            }
        }
        Function<String, Optional<String>> text = name -> Optional.ofNullable(values.get(name));
        String figure = text.apply("figure")
                .orElseThrow(() ->
                        new IllegalArgumentException("it needs a <figure>: served, wait or the name of a measure"));
        Function<String, Optional<Double>> limit = name -> text.apply(name)
                .map(value -> figure.equals(TargetSpec.SERVED)
                        ? Arguments.parseShare(name, value)
                        : Arguments.decimal(name, value));
        return TargetSpec.of(
                text.apply("fixture"),
                text.apply("type"),
                text.apply("side"),
                figure,
                text.apply("quantile").map(value -> Arguments.parseShare("quantile", value)),
                limit.apply("atLeast"),
                limit.apply("atMost"));
    }

    private static boolean hasText(PlexusConfiguration element) {
        return element.getChildCount() == 0 && !element.getValue("").isBlank();
    }
}
