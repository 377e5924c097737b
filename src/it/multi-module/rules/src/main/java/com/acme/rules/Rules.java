package com.acme.rules;

import org.stmatch.policy.MatchingPolicy;
import org.stmatch.reference.ReferencePolicies;

/** A sibling's code, which is no policy itself. */
public final class Rules {
    private Rules() {}

    public static MatchingPolicy bestFirst() {
        return ReferencePolicies.greedy();
    }
}
