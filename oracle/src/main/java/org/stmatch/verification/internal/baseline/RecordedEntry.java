package org.stmatch.verification.internal.baseline;

import java.util.List;

/** An entry that was just recorded, with what the user should know about it. */
public record RecordedEntry(BaselineEntry entry, List<String> warnings) {}
