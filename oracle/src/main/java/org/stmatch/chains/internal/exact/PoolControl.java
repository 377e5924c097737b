package org.stmatch.chains.internal.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stmatch.Bracket;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.market.Link;
import org.stmatch.market.OfflineType;
import org.stmatch.market.PoolMarket;

/**
 * The optimal gain of a market in which everyone waits, by value iteration on the queue lengths. The values are kept
 * closed under matching: no state is worth less than a reward plus the state that the match leaves. For such values,
 * the greatest drift is at least the optimal gain, and the least drift among the states where waiting is best is a gain
 * that some policy earns. So the bracket does not depend on the iteration having converged.
 */
public final class PoolControl {
    private static final double TOLERANCE = 1e-9;

    /** A bracket within this many times its round-off can get no narrower. */
    private static final double ROUND_OFFS = 8;

    /** The links of the state space that all sweeps together may visit, which takes a few seconds. */
    private static final double MOST_WORK = 1.5e9;

    /** The slowest queue must turn over about this often for the drifts to agree. */
    private static final double TURNOVERS = 10;

    private static final int MOST_TYPES = 24;

    private final List<OfflineType> types;
    private final double[][] rewards;
    private final Optional<Truncation> truncation;

    public PoolControl(PoolMarket market) {
        IntPredicate arrives = type -> market.types().get(type).arrivalRate() > 0;
        IntToDoubleFunction bestReward = type -> market.linksOf(type).stream()
                .filter(link -> arrives.test(link.second()))
                .mapToDouble(Link::reward)
                .findFirst()
                .orElse(0);
        int[] earning = IntStream.range(0, market.types().size())
                .filter(arrives.and(type -> bestReward.applyAsDouble(type) > 0))
                .limit(MOST_TYPES + 1)
                .toArray();
        types = Arrays.stream(earning).mapToObj(market.types()::get).toList();
        rewards = new double[earning.length][earning.length];
        double gainFloor = 0;
        for (int one = 0; one < earning.length; one++) {
            for (int other = 0; other < earning.length; other++) {
                int link = market.linkIndex(earning[one], earning[other]);
                rewards[one][other] = link < 0 ? 0 : market.links().get(link).reward();
                double arrivals = types.get(one).arrivalRate();
                double partners = types.get(other).arrivalRate();
                gainFloor = Math.max(
                        gainFloor,
                        rewards[one][other]
                                * arrivals
                                * (partners
                                        / (arrivals + partners + types.get(one).departureRate())));
            }
        }
        truncation = earning.length > MOST_TYPES || earning.length == 0
                ? Optional.empty()
                : Truncation.of(
                        ArrayMath.map(types, type -> type.arrivalRate() / type.departureRate()),
                        Arrays.stream(earning)
                                .mapToDouble(
                                        type -> market.types().get(type).arrivalRate() * bestReward.applyAsDouble(type))
                                .toArray(),
                        gainFloor);
    }

    public Optional<String> obstacle() {
        if (truncation.isEmpty()) {
            return Optional.of(ChainSize.TOO_MANY_STATES).filter(reason -> !types.isEmpty());
        }
        return Optional.of("its " + Figures.count(truncation.get().states())
                        + " states would take too long, on time scales so far apart")
                .filter(reason -> leastWork() > MOST_WORK);
    }

    /** Returns the links of the state space that the sweeps must visit before the slowest queue has settled. */
    public double leastWork() {
        double slowest =
                types.stream().mapToDouble(OfflineType::departureRate).min().orElse(1);
        return truncation
                .map(cut -> TURNOVERS * pace(cut) / slowest * workPerSweep(cut))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns a rate at which no state is left faster. */
    private double pace(Truncation cut) {
        double arrivals = ArrayMath.sum(types, OfflineType::arrivalRate);
        return arrivals + cut.greatest(type -> types.get(type).departureRate());
    }

    private double workPerSweep(Truncation cut) {
        return cut.states() * (types.size() * (types.size() + 3) / 2.0);
    }

    /** A real policy can ignore the nodes that the truncation turns away. Each is worth at most its best reward. */
    public Bracket gain() {
        return gain(4 * MOST_WORK);
    }

    /** Returns the bracket that sweeps over at most so many links give. */
    public Bracket gain(double mostWork) {
        if (types.isEmpty()) {
            return new Bracket(0, 0);
        }
        Truncation cut = truncation.orElseThrow();
        StateSpace space = new StateSpace(cut);
        RateMatrix unmatched = new RateMatrix(space, types);
        double[] noMatches = new double[types.size()];
        space.forEach((state, lengths) -> unmatched.set(state, lengths, noMatches, 0));
        double[] values = new double[space.states()];
        double[] losses = new double[values.length];
        boolean[] waits = new boolean[values.length];
        double pace = pace(cut);
        double lower = 0;
        double upper = Double.POSITIVE_INFINITY;
        double closest = cut.overflow();
        for (int sweep = 0;
                sweep < mostWork / workPerSweep(cut) && !(upper - lower <= Math.max(TOLERANCE * lower, closest));
                sweep++) {
            double origin = values[0] - losses[0] / pace;
            for (int state = 0; state < values.length; state++) {
                double waiting = values[state] - losses[state] / pace - origin;
                double matching = bestMatch(space, state, values);
                waits[state] = waiting >= matching;
                values[state] = Math.max(waiting, matching);
            }
            unmatched.applyNegated(values, losses);
            double least = Double.POSITIVE_INFINITY;
            for (int state = 0; state < values.length; state++) {
                least = waits[state] ? Math.min(least, -losses[state]) : least;
            }
            double roundOff = 8 * Math.ulp(ArrayMath.max(values)) * pace;
            closest = Math.max(cut.overflow(), ROUND_OFFS * roundOff);
            lower = Math.max(lower, least - roundOff);
            upper = Math.min(upper, -ArrayMath.min(losses) + roundOff);
        }
        return new Bracket(lower, upper + cut.overflow());
    }

    /** The states below come earlier in the order, so their values are new and closed already. */
    private double bestMatch(StateSpace space, int state, double[] values) {
        double best = Double.NEGATIVE_INFINITY;
        for (int link = space.firstLink[state]; link < space.firstLink[state + 1]; link++) {
            int below = space.below[link];
            int type = space.type[link];
            for (int next = space.firstLink[below];
                    next < space.firstLink[below + 1] && space.type[next] <= type;
                    next++) {
                double reward = rewards[type][space.type[next]];
                if (reward > 0 && reward + values[space.below[next]] > best) {
                    best = reward + values[space.below[next]];
                }
            }
        }
        return best;
    }
}
