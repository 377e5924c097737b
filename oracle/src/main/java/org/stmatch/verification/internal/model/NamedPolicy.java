package org.stmatch.verification.internal.model;

import org.stmatch.policy.MatchingPolicy;

/** A policy with the name that reports and baselines know it by. */
public record NamedPolicy(String name, MatchingPolicy policy) {
    /** Names a policy after its class, unless that name would change from one build to the next. */
    public static NamedPolicy of(MatchingPolicy policy, String fallback) {
        Class<?> type = policy.getClass();
        return new NamedPolicy(type.isSynthetic() || type.isAnonymousClass() ? fallback : type.getName(), policy);
    }
}
