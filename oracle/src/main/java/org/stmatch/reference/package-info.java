/**
 * Provides ready-made policies to compare yours with. Start at {@link org.stmatch.reference.ReferencePolicies}, or at
 * {@link org.stmatch.reference.PoolPolicies} if everyone waits.
 */
@NullMarked
package org.stmatch.reference;

import org.jspecify.annotations.NullMarked;
