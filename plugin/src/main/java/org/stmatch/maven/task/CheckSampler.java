package org.stmatch.maven.task;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.stmatch.maven.fork.Task;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.sampling.SuccessiveSampler;
import org.stmatch.sampling.WeightedSampler;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.samplers.SamplerOutcome;

/** Checks one sampler. */
public record CheckSampler(String sampler, GateSettings settings, Options options) implements Task<SamplerOutcome> {
    /** The parameters that are for samplers alone. */
    public record Options(List<SamplerProperty> required, int samples, int maxLength, double exactTolerance) {}

    /**
     * A class with several of the interfaces is checked through each. It gets the gravest result, and all their
     * messages.
     */
    @Override
    public SamplerOutcome run(Consumer<String> progress) {
        Map<Class<?>, SamplerCheck> checks = checksOf(ProjectClasses.make(sampler, Role.SAMPLER));
        List<SamplerResult> results = checks.entrySet().stream()
                .map(check -> configured(check.getValue())
                        .named(
                                checks.size() == 1
                                        ? sampler
                                        : sampler + " as a " + check.getKey().getSimpleName())
                        .sharedAmong(checks.size())
                        .report())
                .sorted(Comparator.comparing(SamplerResult::verdict).reversed())
                .toList();
        return ((SamplerOutcome) results.get(0))
                .renamed(sampler, results.stream().map(SamplerResult::message).collect(Collectors.joining("\n")));
    }

    private static Map<Class<?>, SamplerCheck> checksOf(Object made) {
        Map<Class<?>, SamplerCheck> checks = new LinkedHashMap<>();
        if (made instanceof SubsetSampler subsets) {
            checks.put(SubsetSampler.class, SamplerCheck.of(subsets));
        }
        if (made instanceof WeightedSampler weighted) {
            checks.put(WeightedSampler.class, SamplerCheck.ofWeighted(weighted));
        }
        if (made instanceof SuccessiveSampler successive) {
            checks.put(SuccessiveSampler.class, SamplerCheck.ofSuccessive(successive));
        }
        return checks;
    }

    private SamplerCheck configured(SamplerCheck check) {
        return check.alpha(settings.alpha())
                .seed(settings.seed())
                .requiring(options.required().toArray(SamplerProperty[]::new))
                .samples(options.samples())
                .maxLength(options.maxLength())
                .exactTolerance(options.exactTolerance());
    }
}
