package org.stmatch.simulation.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.SortedSearch;

/**
 * Files each waiting node under the first arrival after its patience ends. A block's arrival times are known in
 * advance, so a table finds that arrival in constant time, where a heap would take logarithmic time.
 */
final class DepartureCalendar {
    private static final int CELLS_PER_ARRIVAL = 4;

    private final double[] times;
    private final @Nullable WaitingNode[] leavingBefore;

    /** For each equal slice of the block's time, how many arrivals lie in earlier slices. */
    private final int[] arrivalsBeforeCell;

    private WaitingNode[] later = new WaitingNode[64];
    private int laterCount;
    private double blockStart;
    private double blockEnd;
    private double cellsPerTime;

    DepartureCalendar(double[] times) {
        this.times = times;
        leavingBefore = new WaitingNode[times.length];
        arrivalsBeforeCell = new int[CELLS_PER_ARRIVAL * times.length + 2];
    }

    void startBlock(int size) {
        blockStart = blockEnd;
        blockEnd = times[size - 1];
        int cells = CELLS_PER_ARRIVAL * size;
        cellsPerTime = Math.min(Double.MAX_VALUE, cells / (blockEnd - blockStart));
        Arrays.fill(arrivalsBeforeCell, 0, cells + 2, 0);
        for (int index = 0; index < size; index++) {
            arrivalsBeforeCell[cellOf(times[index]) + 1]++;
        }
        int sum = 0;
        for (int cell = 0; cell <= cells; cell++) {
            sum += arrivalsBeforeCell[cell];
            arrivalsBeforeCell[cell] = sum;
        }
        int carried = laterCount;
        laterCount = 0;
        for (int index = 0; index < carried; index++) {
            if (later[index].room != null) {
                add(later[index]);
            }
        }
    }

    void add(WaitingNode node) {
        double departure = node.departureTime;
        if (departure < blockEnd) {
            int index = arrivalsBeforeCell[cellOf(departure)];
            // The first step is as likely as not, so it is taken by arithmetic on the sign bit.
            index += (int) (~Double.doubleToRawLongBits(departure - times[index]) >>> 63);
            if (times[index] <= departure) {
                index = SortedSearch.countUpTo(times, index + 1, arrivalsBeforeCell[cellOf(departure) + 1], departure);
            }
            node.calendarSlot = index;
            node.nextLeaving = leavingBefore[index];
            leavingBefore[index] = node;
        } else {
            if (laterCount == later.length) {
                later = Arrays.copyOf(later, 2 * laterCount);
            }
            later[laterCount++] = node;
        }
    }

    /**
     * Drops a matched node if it heads its chain, as most do. Others stay and are skipped later, but each of those
     * costs the run's loop branches that cannot be predicted.
     */
    void forget(WaitingNode node) {
        if (node.equals(leavingBefore[node.calendarSlot])) {
            leavingBefore[node.calendarSlot] = node.nextLeaving;
        }
    }

    /** Returns the chain of nodes whose patience ends between an arrival and the one before it. */
    @Nullable
    WaitingNode leavingBefore(int index) {
        return leavingBefore[index];
    }

    void clear(int index) {
        leavingBefore[index] = null;
    }

    private int cellOf(double time) {
        return (int) ((time - blockStart) * cellsPerTime);
    }
}
