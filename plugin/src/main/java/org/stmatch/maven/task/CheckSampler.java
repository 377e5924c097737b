package org.stmatch.maven.task;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.stmatch.maven.fork.Task;
import org.stmatch.sampling.SubsetSampler;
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

    /** A class with both interfaces is checked through both, and gets the graver result. */
    @Override
    public SamplerOutcome run(Consumer<String> progress) {
        Object made = ProjectClasses.make(sampler, Role.SAMPLER);
        List<SamplerCheck> checks = new ArrayList<>();
        if (made instanceof SubsetSampler subsets) {
            checks.add(SamplerCheck.of(subsets));
        }
        if (made instanceof WeightedSampler weighted) {
            checks.add(SamplerCheck.ofWeighted(weighted));
        }
        return (SamplerOutcome) checks.stream()
                .map(check -> check.named(sampler)
                        .alpha(settings.alpha())
                        .sharedAmong(checks.size())
                        .seed(settings.seed())
                        .requiring(options.required().toArray(SamplerProperty[]::new))
                        .samples(options.samples())
                        .maxLength(options.maxLength())
                        .exactTolerance(options.exactTolerance())
                        .report())
                .max(Comparator.comparing(SamplerResult::verdict))
                .orElseThrow();
    }
}
