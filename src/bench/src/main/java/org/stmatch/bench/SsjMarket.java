package org.stmatch.bench;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.simulation.internal.scenario.Scenario;
import umontreal.ssj.probdist.DiscreteDistribution;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;

/**
 * The same model, with Correlated Proposals or with static priorities on a pool, on SSJ's default event list and its
 * fastest generator. An abandonment stays on the list after a match and then does nothing, which is cheaper than
 * cancelling it.
 */
final class SsjMarket {
    private final Simulator simulator = new Simulator();
    private final LFSR113 random = new LFSR113();
    private final boolean pooled;
    private final double[] rates;
    private final double[] departureRates;
    private final int[][] neighbours;
    private final double[][] probabilities;
    private final double[][] rewards;
    private final List<ArrayDeque<Waiting>> queues;
    private final int[] sizes;
    private double reward;
    private long arrivals;

    /** Whether each type has an arrival event of its own, or all share one. */
    enum Arrivals {
        BY_TYPE,
        MERGED
    }

    /**
     * In a pool, the weights are priorities, and an arrival takes the first waiting type with one above
     * 0.
     */
    SsjMarket(Scenario scenario, double[] weights) {
        Market market = scenario.rates();
        pooled = scenario.matching().choose(() -> false, pool -> true);
        rates = Arrays.copyOf(scenario.streamRates(), scenario.matching().arrivingStreams(market));
        departureRates = market.offlineTypes().stream()
                .mapToDouble(OfflineType::departureRate)
                .toArray();
        ToDoubleFunction<Edge> probability = edge -> weights[market.edgeIndex(edge.offline(), edge.online())];
        List<List<Edge>> used = IntStream.range(0, market.onlineTypes().size())
                .mapToObj(online -> market.edgesOfOnline(online).stream()
                        .filter(edge -> probability.applyAsDouble(edge) > 0)
                        .sorted(Comparator.comparingDouble(edge -> pooled ? -probability.applyAsDouble(edge) : 0))
                        .toList())
                .toList();
        neighbours = used.stream()
                .map(edges -> edges.stream().mapToInt(Edge::offline).toArray())
                .toArray(int[][]::new);
        probabilities = used.stream()
                .map(edges -> edges.stream().mapToDouble(probability).toArray())
                .toArray(double[][]::new);
        rewards = used.stream()
                .map(edges -> edges.stream().mapToDouble(Edge::reward).toArray())
                .toArray(double[][]::new);
        queues = Stream.generate(ArrayDeque<Waiting>::new)
                .limit(departureRates.length)
                .toList();
        sizes = new int[departureRates.length];
    }

    /** Plays one run, and returns its gain. */
    double run(Arrivals style, double duration) {
        simulator.init();
        if (style == Arrivals.MERGED) {
            double total = Arrays.stream(rates).sum();
            DiscreteDistribution kinds = new DiscreteDistribution(
                    IntStream.range(0, rates.length).toArray(),
                    Arrays.stream(rates).map(rate -> rate / total).toArray(),
                    rates.length);
            new Arrival(total, () -> (int) kinds.inverseF(random.nextDouble())).drawNext();
        } else {
            IntStream.range(0, rates.length)
                    .filter(kind -> rates[kind] > 0)
                    .forEach(kind -> new Arrival(rates[kind], () -> kind).drawNext());
        }
        new Event(simulator) {
            @Override
            public void actions() {
                simulator().stop();
            }
        }.schedule(duration);
        simulator.start();
        return reward / duration;
    }

    long arrivals() {
        return arrivals;
    }

    private void match(int online) {
        double draw = random.nextDouble();
        int[] types = neighbours[online];
        for (int entry = 0; entry < types.length; entry++) {
            draw -= sizes[types[entry]] * probabilities[online][entry];
            if (draw < 0) {
                queues.get(types[entry]).element().leave();
                reward += rewards[online][entry];
                return;
            }
        }
    }

    private boolean matchInPool(int type) {
        int[] types = neighbours[type];
        for (int entry = 0; entry < types.length; entry++) {
            if (sizes[types[entry]] > 0) {
                queues.get(types[entry]).element().leave();
                reward += rewards[type][entry];
                return true;
            }
        }
        return false;
    }

    private final class Arrival extends Event {
        private final double rate;
        private final IntSupplier kinds;

        Arrival(double rate, IntSupplier kinds) {
            super(simulator);
            this.rate = rate;
            this.kinds = kinds;
        }

        void drawNext() {
            schedule(ExponentialGen.nextDouble(random, rate));
        }

        @Override
        public void actions() {
            arrivals++;
            drawNext();
            int kind = kinds.getAsInt();
            if (pooled && matchInPool(kind)) {
                return;
            }
            if (kind < sizes.length) {
                Waiting node = new Waiting(kind);
                queues.get(kind).add(node);
                sizes[kind]++;
                node.schedule(ExponentialGen.nextDouble(random, departureRates[kind]));
            } else {
                match(kind - sizes.length);
            }
        }
    }

    private final class Waiting extends Event {
        private final int type;
        private boolean left;

        Waiting(int type) {
            super(simulator);
            this.type = type;
        }

        /** Marks the node, and drops marked nodes from the head, so that the head is always waiting. */
        void leave() {
            left = true;
            sizes[type]--;
            ArrayDeque<Waiting> queue = queues.get(type);
            while (!queue.isEmpty() && queue.element().left) {
                queue.remove();
            }
        }

        @Override
        public void actions() {
            if (!left) {
                leave();
            }
        }
    }
}
