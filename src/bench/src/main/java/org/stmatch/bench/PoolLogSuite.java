package org.stmatch.bench;

import com.google.ortools.Loader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stmatch.Interval;
import org.stmatch.internal.RandomStream;
import org.stmatch.logs.EventLog;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.internal.MarketParts;
import org.stmatch.simulation.internal.ArrivalTable;
import org.stmatch.simulation.internal.Simulator;
import org.stmatch.simulation.internal.hindsight.HindsightSolver;
import org.stmatch.simulation.internal.hindsight.ReplayHindsight;
import org.stmatch.simulation.internal.scenario.Arrivals;
import org.stmatch.simulation.internal.scenario.Scenario;

/** Times hindsight on logs in which everyone waits. */
final class PoolLogSuite {
    private static final int SHORTER = 100_000;

    private PoolLogSuite() {}

    static void run() {
        besideOrTools();
        Table.start(
                "Hindsight on a general log without outcomes, at alpha 0.0001",
                List.of(
                        "types",
                        "waiting of each",
                        "100,000 rows (s)",
                        "a million (s)",
                        "ratio",
                        "one draw's gap (%)",
                        "whole interval (%)"));
        scale(1, 1);
        scale(10, 0.5);
        scale(10, 1.5);
        scale(10, 3);
        scale(100, 1);
        scale(1000, 1);
        scale(10, 100);
    }

    private static void besideOrTools() {
        Loader.loadNativeLibraries();
        Table.start(
                "Hindsight on a two-sided log of 100,000 pairs (seconds)",
                List.of("types a side", "waiting of each", "pairs", "stmatch", "OR-Tools", "OR-Tools / stmatch"));
        for (int[] shape : new int[][] {{3, 1}, {30, 1}, {10, 20}}) {
            int rows = 20_000;
            Scenario log = logOf(true, shape[0], shape[1], rows);
            for (int round = 0; round < 3; round++) {
                rows = (int) ((double) rows
                        * HindsightSuite.PAIRS
                        / pairsOf(log, pathOf(log)).size());
                log = logOf(true, shape[0], shape[1], rows);
            }
            ArrivalTable path = pathOf(log);
            List<HindsightSuite.Pair> pairs = pairsOf(log, path);
            Market market = log.rates();
            DoubleSupplier solver = () ->
                    HindsightSolver.solve(market, path).matching().reward().upper();
            double best = solver.getAsDouble();
            double ours = HindsightSuite.seconds(15, best, solver);
            int left = (int) Arrays.stream(path.streams())
                    .filter(stream -> stream < shape[0])
                    .count();
            double orTools =
                    HindsightSuite.seconds(5, best, () -> HindsightSuite.byOrTools(pairs, left, path.size() - left));
            Table.row(String.valueOf(shape[0]), shape[1], pairs.size(), ours, orTools, orTools / ours);
        }
    }

    private static void scale(int types, double waiting) {
        double[] seconds = new double[2];
        Interval gain = new Interval(0, 0, 0);
        Scenario log = logOf(false, types, waiting, SHORTER);
        for (int size = 0; size < 2; size++) {
            log = size == 0 ? log : logOf(false, types, waiting, 10 * SHORTER);
            long start = System.nanoTime();
            gain = ReplayHindsight.of(
                            log.rates(),
                            ((Arrivals.Logged) log.arrivals()).log(),
                            1,
                            1e-4,
                            ReplayHindsight.STEPS,
                            () -> {})
                    .gain();
            seconds[size] = (System.nanoTime() - start) / 1e9;
        }
        double gap = HindsightSolver.solve(log.rates(), pathOf(log))
                .matching()
                .reward()
                .relativeWidth();
        Table.row(
                String.valueOf(types),
                waiting,
                seconds[0],
                seconds[1],
                seconds[1] / seconds[0],
                100 * gap,
                100 * (1 - gain.lower() / gain.upper()));
    }

    /** Types lie on a line, as bands of a rating do, and match up to two steps away for less. */
    private static Scenario logOf(boolean twoSided, int types, double waiting, int rows) {
        List<OfflineType> side = IntStream.range(0, types)
                .mapToObj(type -> new OfflineType("band " + type, waiting, 1))
                .toList();
        List<Edge> edges = new ArrayList<>();
        for (int first = 0; first < types; first++) {
            for (int second = twoSided ? Math.max(0, first - 2) : first;
                    second < Math.min(types, first + 3);
                    second++) {
                edges.add(new Edge(first, second, 1 - 0.35 * Math.abs(first - second)));
            }
        }
        RandomGenerator random = RandomStream.of(1);
        EventLog.Builder log = EventLog.builder();
        double now = 0;
        for (int row = 0; row < rows; row++) {
            now += random.nextExponential() / (waiting * types * (twoSided ? 2 : 1));
            log.side(!twoSided ? "pool" : random.nextBoolean() ? "left" : "right")
                    .offline(side.get(random.nextInt(types)).name(), now);
        }
        MarketParts.Form form = twoSided ? MarketParts.Form.TWO_SIDED : MarketParts.Form.GENERAL;
        return Scenario.of(
                new MarketParts(form, side, twoSided ? side : List.of(), edges).toMarket("bands", ""), log.build());
    }

    private static ArrivalTable pathOf(Scenario log) {
        double span = log.arrivals().fixedLength().orElseThrow();
        return new ArrivalTable.Builder()
                .addAll(new Simulator(log).arrivals(1, 0, span), span)
                .build();
    }

    private static List<HindsightSuite.Pair> pairsOf(Scenario log, ArrivalTable path) {
        Market market = log.rates();
        IntUnaryOperator side =
                row -> path.streams()[row] < market.offlineTypes().size() / 2 ? 0 : 1;
        int[] counts = new int[2];
        int[] numbers = new int[path.size()];
        Arrays.setAll(numbers, row -> counts[side.applyAsInt(row)]++);
        List<HindsightSuite.Pair> pairs = new ArrayList<>();
        for (int row = 0; row < path.size(); row++) {
            for (int later = path.lastRowMet(row); later > row; later--) {
                int edge = market.edgeIndex(path.streams()[row], path.streams()[later]);
                if (edge >= 0) {
                    boolean leftFirst = side.applyAsInt(row) == 0;
                    pairs.add(new HindsightSuite.Pair(
                            numbers[leftFirst ? row : later],
                            numbers[leftFirst ? later : row],
                            market.edges().get(edge).reward()));
                }
            }
        }
        return pairs;
    }
}
