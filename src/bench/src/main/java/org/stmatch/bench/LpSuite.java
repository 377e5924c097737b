package org.stmatch.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.stmatch.Bracket;
import org.stmatch.fixtures.SyntheticMarkets;
import org.stmatch.internal.Figures;
import org.stmatch.lp.LpOptions;
import org.stmatch.lp.Relaxation;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.PoolMarket;
import org.stmatch.market.TwoSidedMarket;
import org.stmatch.market.internal.DirectedPool;
import org.stmatch.market.internal.MarketParts;

/** Times the online LP. Every figure runs from a market in memory to a bracket of relative width 1e-6. */
final class LpSuite {
    private static final double GAP = 1e-6;
    private static final double POOL_GAP = 1e-5;
    private static final double CAP_SECONDS = Integer.getInteger("bench.peerSeconds", 40);
    private static final LpOptions OPTIONS = LpOptions.defaults().withGap(GAP);

    private record Peer(String name, int mostEdges, Supplier<Simplex> simplex) {}

    private static final List<Peer> PEERS = List.of(
            new Peer("CLP", Integer.MAX_VALUE, () -> new OrToolsSimplex("CLP")),
            new Peer("GLOP", Integer.MAX_VALUE, () -> new OrToolsSimplex("GLOP")),
            new Peer("ojAlgo", 2_000, OjAlgoSimplex::new));

    private LpSuite() {}

    static void besidePeers() {
        warmUp();
        for (Peer peer : PEERS) {
            PeerCuttingPlanes.solve(SyntheticMarkets.city(10, 2), peer.simplex(), GAP, CAP_SECONDS);
        }
        List<String> columns = new ArrayList<>(List.of("market", "edges", "stmatch", "on one thread"));
        PEERS.forEach(peer -> columns.add(peer.name()));
        columns.add("fastest peer / stmatch");
        Table.start("Online LP beside cutting planes (seconds)", columns);
        Stream.of(
                        SyntheticMarkets.city(100, 1),
                        SyntheticMarkets.city(300, 1),
                        SyntheticMarkets.city(1000, 1),
                        SyntheticMarkets.dense(300, 1),
                        SyntheticMarkets.stiff(1000, 1))
                .forEach(LpSuite::compare);
    }

    private static void compare(Market market) {
        Bracket value = Relaxation.ONLINE.solve(market, OPTIONS).value();
        double ours = secondsToSolve(market, OPTIONS);
        List<String> cells = new ArrayList<>(List.of(
                market.name(),
                Figures.count(market.edges().size()),
                figure(ours),
                figure(secondsToSolve(market, OPTIONS.withThreads(1)))));
        double fastest = CAP_SECONDS;
        for (Peer peer : PEERS) {
            if (market.edges().size() > peer.mostEdges()) {
                cells.add("not run");
                continue;
            }
            double seconds = medianSeconds(() -> PeerCuttingPlanes.solve(market, peer.simplex(), GAP, CAP_SECONDS)
                    .ifPresent(theirs -> requireAgreement(peer, theirs, value, GAP)));
            cells.add(seconds < CAP_SECONDS ? figure(seconds) : "over " + figure(CAP_SECONDS));
            fastest = Math.min(fastest, seconds);
        }
        cells.add((fastest < CAP_SECONDS ? "" : "over ") + figure(fastest / ours));
        Table.row(cells);
    }

    private static void requireAgreement(Peer peer, double theirs, Bracket ours, double gap) {
        if (!(Math.abs(theirs / ours.midpoint() - 1) <= 3 * gap)) {
            throw new IllegalStateException(peer.name() + " found " + theirs + ", far outside " + ours);
        }
    }

    static void pools() {
        Table.start(
                "Online LP of a pool to 1e-5 (seconds)",
                List.of("market", "links", "stmatch", "on one thread", "CLP", "CLP / stmatch"));
        LpOptions options = LpOptions.defaults().withGap(POOL_GAP);
        Relaxation.ONLINE.solvePool(PoolMarket.of(twoSidedCity(200)), options);
        for (int zones : List.of(100, 1000)) {
            PoolMarket market = PoolMarket.of(twoSidedCity(zones));
            Bracket value = Relaxation.ONLINE.solvePool(market, options).value();
            double ours = medianSeconds(() -> Relaxation.ONLINE.solvePool(market, options));
            double alone = medianSeconds(() -> Relaxation.ONLINE.solvePool(market, options.withThreads(1)));
            double clp = medianSeconds(() -> PeerCuttingPlanes.solve(
                            new DirectedPool(market), PEERS.get(0).simplex(), POOL_GAP, CAP_SECONDS)
                    .ifPresent(theirs -> requireAgreement(PEERS.get(0), theirs, value, POOL_GAP)));
            String over = clp < CAP_SECONDS ? "" : "over ";
            Table.row(List.of(
                    market.name(),
                    Figures.count(market.links().size()),
                    figure(ours),
                    figure(alone),
                    over + figure(clp),
                    over + figure(clp / ours)));
        }
    }

    /** Returns the generated city, with riders who wait a sixth of a unit of time. */
    static TwoSidedMarket twoSidedCity(int zones) {
        Market city = SyntheticMarkets.city(zones, 1);
        return (TwoSidedMarket) new MarketParts(
                        MarketParts.Form.TWO_SIDED,
                        city.offlineTypes(),
                        city.onlineTypes().stream()
                                .map(type -> new OfflineType(type.name(), type.arrivalRate(), 6))
                                .toList(),
                        city.edges())
                .toMarket("two-sided " + city.name(), "");
    }

    static void scaling() {
        warmUp();
        Table.start(
                "Online LP as the edges grow tenfold", List.of("market", "edges", "seconds", "times the row above"));
        grow(size -> SyntheticMarkets.city(size, 1), 500, 5_000, 50_000);
        grow(size -> SyntheticMarkets.dense(size, 1), 100, 316, 1_000);
        grow(size -> SyntheticMarkets.stiff(size, 1), 1_000, 10_000, 100_000);
    }

    private static void grow(IntFunction<Market> family, int... sizes) {
        double previous = 0;
        for (int size : sizes) {
            Market market = family.apply(size);
            double seconds = secondsToSolve(market, OPTIONS);
            Table.row(List.of(
                    market.name(),
                    Figures.count(market.edges().size()),
                    figure(seconds),
                    previous > 0 ? figure(seconds / previous) : ""));
            previous = seconds;
        }
    }

    /** Lets the JIT compile the solver, on markets other than those that are timed. */
    private static void warmUp() {
        for (long seed = 2; seed < 6; seed++) {
            Relaxation.ONLINE.solve(SyntheticMarkets.city(500, seed));
            Relaxation.ONLINE.solve(SyntheticMarkets.dense(200, seed));
            Relaxation.ONLINE.solve(SyntheticMarkets.stiff(1000, seed));
        }
    }

    private static double secondsToSolve(Market market, LpOptions options) {
        return medianSeconds(() -> Relaxation.ONLINE.solve(market, options));
    }

    /** Returns the median of five runs, or of as many as start within three seconds. */
    private static double medianSeconds(Runnable task) {
        List<Double> runs = new ArrayList<>();
        for (double spent = 0; runs.size() < 5 && spent < 3; ) {
            long start = System.nanoTime();
            task.run();
            double seconds = (System.nanoTime() - start) / 1e9;
            runs.add(seconds);
            spent += seconds;
        }
        Collections.sort(runs);
        return runs.get((runs.size() - 1) / 2);
    }

    private static String figure(double value) {
        return Figures.significant(value, 3);
    }
}
