/**
 * Runs the checks of the Maven plugin from Java. {@link org.stmatch.verification.PolicyCheck} gates a matcher, {@link
 * org.stmatch.verification.Hunt} searches for a market that breaks it, and {@link
 * org.stmatch.verification.SamplerCheck} tests a random choice. Each has a {@code report()} that returns data, and a
 * {@code verify()} that throws unless the check passes.
 */
@NullMarked
package org.stmatch.verification;

import org.jspecify.annotations.NullMarked;
