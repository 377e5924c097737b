package org.stmatch.internal;

/** The keys that make independent random streams of one seed. Baselines rest on the numbers, so none may change. */
public final class StreamKey {
    public static final long PATH = 0;
    public static final long POLICY = 1;
    public static final long HUNT_MOVES = 2;
    public static final long HUNT_SEEDS = 3;
    public static final long PHASE = 4;
    public static final long ALIGNED = 5;
    public static final long PATIENCE = 6;
    public static final long PRESENT = 7;
    public static final long HINDSIGHT_DRAWS = 8;
    public static final long TIES = 9;
    public static final long FIRST_PENALTIES = 10;
    public static final long TUNING = 11;
    public static final long MEASURING = 12;
    public static final long NODES = 13;

    private StreamKey() {}
}
