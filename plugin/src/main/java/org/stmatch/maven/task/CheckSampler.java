package org.stmatch.maven.task;

import java.util.List;
import java.util.function.Consumer;
import org.stmatch.maven.fork.Task;
import org.stmatch.sampling.SubsetSampler;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.samplers.SamplerOutcome;

/** Checks one sampler. */
public record CheckSampler(String sampler, GateSettings settings, List<SamplerProperty> required)
        implements Task<SamplerOutcome> {
    @Override
    public SamplerOutcome run(Consumer<String> progress) {
        return (SamplerOutcome) SamplerCheck.of((SubsetSampler) ProjectClasses.make(sampler, Role.SAMPLER))
                .named(sampler)
                .alpha(settings.alpha())
                .seed(settings.seed())
                .requiring(required.toArray(SamplerProperty[]::new))
                .report();
    }
}
