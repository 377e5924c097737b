package org.stmatch.verification.internal.model;

import java.util.List;
import org.stmatch.verification.Diagnosis;

/** The data behind {@link Diagnosis}. */
public record DiagnosisData(
        String largestCause, List<OnlineRow> onlineTypes, List<EdgeRow> edges, List<OfflineRow> offlineTypes)
        implements Diagnosis {}
