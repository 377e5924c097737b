package org.stmatch.chains.internal.queuebound;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The indexes of an array of keys, largest key first. Sorting again is quick when the keys have moved little. */
final class IndexSorter {
    private final int[] indexes;

    IndexSorter(int size) {
        indexes = IntStream.range(0, size).toArray();
    }

    /** Returns the indexes in order, in an array that the next call reuses. */
    int[] sortBy(double[] keys) {
        long movesLeft = 32L * indexes.length;
        for (int rank = 1; rank < indexes.length && movesLeft >= 0; rank++) {
            int index = indexes[rank];
            int hole = rank;
            while (hole > 0 && keys[indexes[hole - 1]] < keys[index]) {
                indexes[hole] = indexes[hole - 1];
                hole--;
            }
            indexes[hole] = index;
            movesLeft -= rank - hole;
        }
        if (movesLeft < 0) {
            List<Integer> sorted = Arrays.stream(indexes)
                    .boxed()
                    .sorted(Comparator.comparingDouble(index -> -keys[index]))
                    .toList();
            Arrays.setAll(indexes, sorted::get);
        }
        return indexes;
    }
}
