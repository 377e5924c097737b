package org.stmatch.verification.internal.stats;

/** A mean with its error. A gain is in shares of the bound. */
public record Estimate(double mean, SamplingError error) {}
