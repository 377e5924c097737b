package org.stmatch.simulation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.SortedSearch;

/**
 * Files each waiting node under the first arrival after its patience ends. A block's arrival times are known in
 * advance, so a table finds that arrival in constant time, where a heap would take logarithmic time.
 */
final class DepartureCalendar {
    private static final int CELLS_PER_ARRIVAL = 4;
    private static final int LONGEST_SEARCHED = 16;

    private final double[] times;
    private final @Nullable WaitingNode[] leavingBefore;

    /** For each equal slice of the block's time, how many arrivals lie in earlier slices. */
    private final int[] arrivalsBeforeCell;

    private WaitingNode[] later = new WaitingNode[64];
    private int laterCount;
    /** The chain that is in order of departure, or -1. Nothing joins it before its arrival is played. */
    private int sortedChain = -1;

    private double blockStart;
    private double blockEnd;
    private double cellsPerTime;

    DepartureCalendar(double[] times) {
        this.times = times;
        leavingBefore = new WaitingNode[times.length];
        arrivalsBeforeCell = new int[CELLS_PER_ARRIVAL * times.length + 2];
    }

    void startBlock(int size) {
        sortedChain = -1;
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

    /** Returns the node of such a chain that still waits and is the first to leave. On average at most one leaves. */
    @Nullable
    WaitingNode firstLeavingBefore(int index) {
        if (index == sortedChain) {
            WaitingNode head = leavingBefore[index];
            while (head != null && head.room == null) {
                head = head.nextLeaving;
            }
            leavingBefore[index] = head;
            return head;
        }
        WaitingNode first = null;
        int length = 0;
        for (WaitingNode node = leavingBefore[index]; node != null; node = node.nextLeaving, length++) {
            if (node.room != null && (first == null || node.departureTime < first.departureTime)) {
                first = node;
            }
        }
        if (length > LONGEST_SEARCHED) {
            sort(index);
        }
        return first;
    }

    /** In a log, a whole queue may leave before the next arrival, as at closing time. */
    private void sort(int index) {
        List<WaitingNode> chain = new ArrayList<>();
        for (WaitingNode node = leavingBefore[index]; node != null; node = node.nextLeaving) {
            chain.add(node);
        }
        chain.sort(Comparator.comparingDouble(node -> node.departureTime));
        leavingBefore[index] = null;
        for (int place = chain.size() - 1; place >= 0; place--) {
            chain.get(place).nextLeaving = leavingBefore[index];
            leavingBefore[index] = chain.get(place);
        }
        sortedChain = index;
    }

    void clear(int index) {
        leavingBefore[index] = null;
    }

    private int cellOf(double time) {
        return (int) ((time - blockStart) * cellsPerTime);
    }
}
