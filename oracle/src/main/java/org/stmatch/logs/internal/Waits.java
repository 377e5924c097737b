package org.stmatch.logs.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.internal.SortedSearch;

/**
 * What a log shows of one type's patience, as ages: times since a node's arrival. Each array is sorted.
 *
 * @param entries the ages at which the nodes that were waiting at the start came into view
 * @param exits the ages at which all nodes were last seen
 * @param abandonments those of the exits that were abandonments
 */
@SuppressWarnings("ArrayRecordComponent")
public record Waits(double[] entries, double[] exits, double[] abandonments, double roundOff) {
    public static List<Waits> byType(LogRows log) {
        List<DoubleStream.Builder> entries = builders(log);
        List<DoubleStream.Builder> exits = builders(log);
        List<DoubleStream.Builder> abandonments = builders(log);
        for (int row = 0; row < log.size(); row++) {
            if (log.outcome(row) != RowOutcome.ONLINE && log.outcome(row) != RowOutcome.UNKNOWN) {
                int type = log.streams()[row];
                double arrival = log.arrivals()[row];
                exits.get(type).add(log.ends()[row] - arrival);
                if (arrival < 0) {
                    entries.get(type).add(-arrival);
                }
                if (log.outcome(row) == RowOutcome.ABANDONED) {
                    abandonments.get(type).add(log.ends()[row] - arrival);
                }
            }
        }
        return IntStream.range(0, exits.size())
                .mapToObj(type -> new Waits(
                        sorted(entries.get(type)),
                        sorted(exits.get(type)),
                        sorted(abandonments.get(type)),
                        log.roundOff()))
                .toList();
    }

    private static List<DoubleStream.Builder> builders(LogRows log) {
        return Stream.generate(DoubleStream::builder)
                .limit(log.types().waiting())
                .toList();
    }

    private static double[] sorted(DoubleStream.Builder values) {
        return values.build().sorted().toArray();
    }

    /** Returns all the time that nodes were seen to wait. */
    public double timeWaited() {
        return Math.max(
                0,
                Arrays.stream(exits).reduce(0, Double::sum)
                        - Arrays.stream(entries).reduce(0, Double::sum));
    }

    /** Returns how many nodes were in view at an age, with those that left at that very age. */
    int atRisk(double age) {
        int notYetInView = entries.length - SortedSearch.countUpTo(entries, age + roundOff);
        return exits.length - SortedSearch.countUpTo(exits, Math.nextDown(age - roundOff)) - notYetInView;
    }

    /** Returns a function from an age to the time that nodes were seen to wait before they were so old. */
    DoubleUnaryOperator timeWaitedByAge() {
        DoubleUnaryOperator untilExit = sumCappedAt(exits);
        DoubleUnaryOperator untilEntry = sumCappedAt(entries);
        return age -> untilExit.applyAsDouble(age) - untilEntry.applyAsDouble(age);
    }

    private static DoubleUnaryOperator sumCappedAt(double[] sorted) {
        double[] sums = new double[sorted.length + 1];
        for (int index = 0; index < sorted.length; index++) {
            sums[index + 1] = sums[index] + sorted[index];
        }
        return cap -> {
            int under = SortedSearch.countUpTo(sorted, cap);
            return sums[under] + (sorted.length - under) * cap;
        };
    }
}
