package org.stmatch.verification.internal.stats;

/** A mean, in shares of the bound, with its error. */
public record Estimate(double mean, SamplingError error) {}
