package org.stmatch.verification.internal.samplers;

import java.time.Duration;
import java.util.List;
import org.stmatch.verification.SamplerProperty;

/** The settings of one sampler check. An empty list of vectors stands for the built-in ones. */
public record SamplerSettings(
        String name,
        double alpha,
        long seed,
        List<SamplerProperty> required,
        boolean wholeSumsOnly,
        int samples,
        int maxLength,
        double exactTolerance,
        Duration timeout,
        List<double[]> vectors) {}
