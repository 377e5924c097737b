package org.stmatch.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.waits.Histogram;
import org.stmatch.simulation.internal.waits.WaitWatch;

/**
 * Who arrived, who was served, how long they waited and what the policy measured, over many runs. The runs are dealt
 * into blocks by their numbers, so the blocks are independent and give the figures their intervals. All counts are
 * whole numbers.
 */
public final class ServiceTotals {
    private static final int BLOCKS = 32;

    /** For each of very many streams or targets, the usual blocks would take too much memory. */
    private static final int FEW_BLOCKS = 16;

    private static final int MOST_STREAMS_FOR_ALL_BLOCKS = 500;

    /**
     * Waiting times are kept in ticks: this many to a mean patience, and no fewer than the next to a mean gap between
     * arrivals.
     */
    private static final double TICKS_PER_PATIENCE = 1 << 20;

    private static final double LEAST_TICKS_PER_GAP = 1 << 8;

    final Histogram[][] histograms;
    private final SortedMap<String, List<Histogram>> measures = new TreeMap<>();
    private final int streams;
    private final double[] ticksPerTime;
    private final List<Block> blocks = new ArrayList<>();

    private final class Block {
        private final long[] arrivals = new long[streams];
        private final long[] served = new long[streams];
        private final long[] waitingTicks = new long[ticksPerTime.length];
    }

    ServiceTotals(Simulator simulator, WaitWatch watch) {
        Market market = simulator.scenario().rates();
        streams = simulator.scenario().matching().arrivingStreams(market);
        double least = LEAST_TICKS_PER_GAP * simulator.law().totalRate();
        ticksPerTime = ArrayMath.map(
                market.offlineTypes(), type -> Math.max(least, TICKS_PER_PATIENCE * type.departureRate()));
        histograms = watch.newHistograms();
    }

    /** Returns the blocks for each of some items, of which only so many can have the usual number. */
    public static int blocksFor(int items, int most) {
        return items <= most ? BLOCKS : FEW_BLOCKS;
    }

    void addFinished(Run run, long index) {
        Block block = block((int) (index % blocksFor(streams, MOST_STREAMS_FOR_ALL_BLOCKS)));
        for (int stream = 0; stream < streams; stream++) {
            block.arrivals[stream] += run.arrivals(stream);
            block.served[stream] += run.served(stream);
        }
        for (int type = 0; type < ticksPerTime.length; type++) {
            block.waitingTicks[type] += Math.round(run.waitingTime(type) * ticksPerTime[type]);
        }
    }

    /** Returns the histogram that a run's values of a measure go to. */
    Histogram histogramOf(String measure, long run) {
        return measures.computeIfAbsent(
                        measure,
                        name -> Stream.generate(Histogram::new).limit(BLOCKS).toList())
                .get(Math.floorMod(run, BLOCKS));
    }

    void add(ServiceTotals other) {
        other.measures.forEach((name, theirs) -> IntStream.range(0, BLOCKS)
                .forEach(block -> histogramOf(name, block).add(theirs.get(block))));
        for (int index = 0; index < other.blocks.size(); index++) {
            RunTotals.addTo(block(index).arrivals, other.blocks.get(index).arrivals);
            RunTotals.addTo(block(index).served, other.blocks.get(index).served);
            RunTotals.addTo(block(index).waitingTicks, other.blocks.get(index).waitingTicks);
        }
        for (int group = 0; group < histograms.length; group++) {
            for (int index = 0; index < histograms[group].length; index++) {
                histograms[group][index].add(other.histograms[group][index]);
            }
        }
    }

    /** Returns a stream's arrivals in each block. */
    public double[] arrivals(int stream) {
        return ArrayMath.map(blocks, block -> (double) block.arrivals[stream]);
    }

    public double[] served(int stream) {
        return ArrayMath.map(blocks, block -> (double) block.served[stream]);
    }

    public double[] waitingTimes(int type) {
        return ArrayMath.map(blocks, block -> (double) block.waitingTicks[type] / ticksPerTime[type]);
    }

    /** Returns the histograms of a group of the {@link WaitWatch}, which are independent of each other. */
    public List<Histogram> waits(int group) {
        return List.of(histograms[group]);
    }

    /** Returns each measure's histograms, which are independent of each other, in the order of the names. */
    public SortedMap<String, List<Histogram>> measures() {
        return measures;
    }

    private Block block(int index) {
        while (blocks.size() <= index) {
            blocks.add(new Block());
        }
        return blocks.get(index);
    }
}
