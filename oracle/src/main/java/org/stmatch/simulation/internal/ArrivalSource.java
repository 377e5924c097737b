package org.stmatch.simulation.internal;

/** The arrivals of one run, in order of time. They come a block at a time, which keeps the run's inner loop tight. */
public interface ArrivalSource {
    /** Returns the arrays that each block is written to. */
    Block block();

    /** Writes the next block and returns its size, at least 1. The last ends with an arrival past the run. */
    int nextBlock();

    /** For each arrival: when it comes, its stream, and when it would leave if it is an offline one. */
    @SuppressWarnings("ArrayRecordComponent")
    record Block(double[] times, int[] streams, double[] departures) {}
}
