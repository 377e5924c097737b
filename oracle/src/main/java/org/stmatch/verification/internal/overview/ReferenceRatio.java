package org.stmatch.verification.internal.overview;

import org.stmatch.Interval;

/**
 * A reference policy's share of a fixture's bound, which reports show beside the user's.
 *
 * @param bound tells apart the two bounds of a fixture that both kinds of policy play
 */
public record ReferenceRatio(String policy, Interval ratio, double bound) {}
