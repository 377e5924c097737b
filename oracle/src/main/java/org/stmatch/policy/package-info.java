/**
 * Connects your matcher to stmatch. Implement {@link org.stmatch.policy.MatchingPolicy} if one side is matched at once
 * or lost, and {@link org.stmatch.policy.PoolPolicy} if everyone waits.
 *
 * <p>A policy makes one plan for each market. The plan starts each simulated run, and returns the object that makes
 * that run's decisions.
 */
@NullMarked
package org.stmatch.policy;

import org.jspecify.annotations.NullMarked;
