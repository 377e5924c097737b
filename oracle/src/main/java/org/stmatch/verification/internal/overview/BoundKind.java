package org.stmatch.verification.internal.overview;

/** The figures that {@code bounds} gives for a market, from the highest down. */
public enum BoundKind {
    OFFLINE_LP("offlineLp", "offline LP"),
    HINDSIGHT_OPTIMUM("hindsightOptimum", "hindsight optimum"),
    ONLINE_LP("onlineLp", "online LP"),
    WITH_TARGETS("withTargets", "online LP under targets"),
    QUEUE_BOUND("queueBound", "queue bound"),
    PENALISED_HINDSIGHT("penalisedHindsight", "penalised hindsight"),
    ONLINE_OPTIMUM("onlineOptimum", "online optimum"),
    CORRELATED_PROPOSALS("correlatedProposals", "Correlated Proposals"),
    INDEPENDENT_CHAINS("independentChains", "independent chains"),
    GUARANTEE("guarantee", "guarantee");

    private final String key;
    private final String title;

    BoundKind(String key, String title) {
        this.key = key;
        this.title = title;
    }

    public String key() {
        return key;
    }

    public String title() {
        return title;
    }

    /** Returns whether every market has this bound, so that its absence is an error. */
    public boolean isRequired() {
        return this == OFFLINE_LP || this == ONLINE_LP || this == QUEUE_BOUND;
    }
}
