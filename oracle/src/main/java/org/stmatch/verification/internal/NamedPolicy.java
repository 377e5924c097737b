package org.stmatch.verification.internal;

import org.stmatch.policy.MatchingPolicy;

/** A policy with the name that reports and baselines know it by. */
public record NamedPolicy(String name, MatchingPolicy policy) {}
