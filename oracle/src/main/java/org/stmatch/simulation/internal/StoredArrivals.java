package org.stmatch.simulation.internal;

import java.util.function.IntToDoubleFunction;

/** Plays arrivals that are known beforehand, a block at a time. */
final class StoredArrivals implements ArrivalSource {
    private final int rows;
    private final double duration;
    private final RowWriter writer;
    private final Block block;
    private int next;

    /** Writes one arrival to a place in the block. Rows are asked for in order, once each. */
    interface RowWriter {
        void write(int row, Block block, int index);
    }

    StoredArrivals(int rows, int capacity, double duration, RowWriter writer) {
        this.rows = rows;
        this.duration = duration;
        this.writer = writer;
        block = new Block(new double[capacity], new int[capacity], new double[capacity]);
    }

    /** Returns the size of block that suits the mean number of nodes present, and is no larger than the path. */
    static int capacityFor(int rows, IntToDoubleFunction patience, double duration) {
        double present = 0;
        for (int row = 0; row < rows; row++) {
            present += Math.min(1, patience.applyAsDouble(row) / duration);
        }
        return Math.min(rows + 1, PoissonArrivals.capacityFor(present));
    }

    @Override
    public Block block() {
        return block;
    }

    @Override
    public int nextBlock() {
        int size = 0;
        while (size < block.times().length && next < rows) {
            writer.write(next++, block, size++);
        }
        if (size < block.times().length) {
            // This arrival is never played. It only tells the run that the path is over.
            block.times()[size++] = duration;
        }
        return size;
    }
}
