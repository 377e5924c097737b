/**
 * Connects code that makes random choices to {@link org.stmatch.verification.SamplerCheck}. Implement {@link
 * org.stmatch.sampling.SubsetSampler} for a subset with given probabilities, {@link
 * org.stmatch.sampling.WeightedSampler} for one index by weight, or {@link org.stmatch.sampling.SuccessiveSampler} for
 * several by weight. {@link org.stmatch.sampling.PivotalSampler} is a sound sampler to compare with.
 */
@NullMarked
package org.stmatch.sampling;

import org.jspecify.annotations.NullMarked;
