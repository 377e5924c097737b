package org.stmatch.verification.internal.overview;

import org.stmatch.Interval;

/** A reference policy's share of a fixture's bound, which reports show beside the user's. */
public record ReferenceRatio(String policy, Interval ratio) {}
