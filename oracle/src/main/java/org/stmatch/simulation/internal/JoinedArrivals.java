package org.stmatch.simulation.internal;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Several sample paths, one after the other, without end. Poisson arrivals have no memory, so this is a path too. */
final class JoinedArrivals implements ArrivalSource {
    private final IntFunction<ArrivalSource> paths;
    private final IntToDoubleFunction durations;
    private final Block block;
    private int part;
    private ArrivalSource path;
    private Block source;
    private double duration;
    private double offset;
    private int next;
    private int size;

    JoinedArrivals(IntFunction<ArrivalSource> paths, IntToDoubleFunction durations, int capacity) {
        this.paths = paths;
        this.durations = durations;
        block = new Block(new double[capacity], new int[capacity], new double[capacity]);
        path = paths.apply(0);
        source = path.block();
        duration = durations.applyAsDouble(0);
    }

    @Override
    public Block block() {
        return block;
    }

    @Override
    public int nextBlock() {
        int filled = 0;
        while (filled < block.times().length) {
            if (next == size) {
                size = path.nextBlock();
                next = 0;
            }
            if (source.times()[next] < duration) {
                block.times()[filled] = offset + source.times()[next];
                block.streams()[filled] = source.streams()[next];
                block.departures()[filled++] = offset + source.departures()[next++];
            } else {
                offset += duration;
                path = paths.apply(++part);
                source = path.block();
                duration = durations.applyAsDouble(part);
                next = size;
            }
        }
        return filled;
    }
}
