package org.stmatch.lp;

import java.util.List;
import org.stmatch.Bracket;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Link;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.OfflineType;
import org.stmatch.market.TwoSidedMarket;

/**
 * A market in which everyone waits, turned into an ordinary {@link Market} so that a {@link
 * org.stmatch.policy.MatchingPolicy} can play it.
 *
 * <p>A policy for the reduced market runs on the original as it is: nodes that count as online are matched on arrival
 * or ignored. If it earns a share c of the reduced market's LP, it earns at least c times {@link #share()} of {@link
 * #bound}. Reduced types keep the names and indexes of the types that they stand for. Immutable.
 *
 * @since 0.1.0
 */
public final class Reduction {
    private final MarketModel original;
    private final List<OfflineType> waiting;
    private final List<OfflineType> arriving;
    private final boolean leftWaits;
    private final LpSolution kept;
    /** The reduced market with the sides' roles exchanged. */
    private final LpSolution mirror;

    private Reduction(
            MarketModel original,
            List<OfflineType> left,
            List<OfflineType> right,
            LpSolution leftWaiting,
            LpSolution rightWaiting) {
        this.original = original;
        leftWaits = rightWaiting.value().lower() <= leftWaiting.value().upper();
        waiting = leftWaits ? left : right;
        arriving = leftWaits ? right : left;
        kept = leftWaits ? leftWaiting : rightWaiting;
        mirror = leftWaits ? rightWaiting : leftWaiting;
    }

    /**
     * Treats one side as online, in whichever way gives the larger online LP. The left side waits if the two
     * brackets overlap.
     *
     * @throws UncertifiedException if either LP cannot be certified
     */
    public static Reduction of(TwoSidedMarket market) {
        Market.Builder leftWaits = types(market, market.leftTypes(), market.rightTypes(), 1);
        Market.Builder rightWaits = types(market, market.rightTypes(), market.leftTypes(), 1);
        for (Link link : market.links()) {
            leftWaits.edge(link.first(), link.second(), link.reward());
            rightWaits.edge(link.second(), link.first(), link.reward());
        }
        return new Reduction(
                market,
                market.leftTypes(),
                market.rightTypes(),
                Relaxation.ONLINE.solve(leftWaits.build()),
                Relaxation.ONLINE.solve(rightWaits.build()));
    }

    /**
     * Sends each arrival to the offline or the online side by a fair coin, which halves every arrival rate. A link
     * between two types becomes an edge in each direction, and a type's link with itself becomes one edge.
     *
     * @throws UncertifiedException if the LP cannot be certified
     */
    public static Reduction of(GeneralMarket market) {
        Market.Builder halves = types(market, market.types(), market.types(), 0.5);
        for (Link link : market.links()) {
            halves.edge(link.first(), link.second(), link.reward());
            if (link.first() != link.second()) {
                halves.edge(link.second(), link.first(), link.reward());
            }
        }
        LpSolution solution = Relaxation.ONLINE.solve(halves.build());
        return new Reduction(market, market.types(), market.types(), solution, solution);
    }

    private static Market.Builder types(
            MarketModel original, List<OfflineType> offline, List<OfflineType> online, double thinning) {
        Market.Builder builder = Market.builder(original.name()).description(original.description());
        offline.forEach(type -> builder.offline(type.name(), thinning * type.arrivalRate(), type.departureRate()));
        online.forEach(type -> builder.online(type.name(), thinning * type.arrivalRate()));
        return builder;
    }

    /** Returns the market that was reduced. */
    public MarketModel original() {
        return original;
    }

    /** Returns the reduced market, which has the original's name. */
    public Market market() {
        return kept.market();
    }

    /** Returns the certified solution of the reduced market's online LP. */
    public LpSolution solution() {
        return kept;
    }

    /** Returns whether a two-sided market's left side became the offline side. It is true for a general market. */
    public boolean leftWaits() {
        return leftWaits;
    }

    /** Returns the original type that a reduced offline type stands for, with its full arrival rate. */
    public OfflineType originalOfOffline(int offline) {
        return waiting.get(offline);
    }

    /** Returns the original type that a reduced online type stands for, with its full arrival rate and its patience. */
    public OfflineType originalOfOnline(int online) {
        return arriving.get(online);
    }

    /** Returns how much of a guarantee carries over: 0.5 for a two-sided market and 0.25 for a general one. */
    public double share() {
        return original instanceof GeneralMarket ? 0.25 : 0.5;
    }

    /**
     * Returns a bound on the original market's online or offline optimum. For a two-sided market it is the sum of the
     * LP values with either side waiting. For a general market it is four times the reduced market's.
     *
     * @throws UncertifiedException if an LP cannot be certified
     */
    public Bracket bound(Relaxation relaxation) {
        Bracket one = value(relaxation, kept);
        if (original instanceof GeneralMarket) {
            return new Bracket(4 * one.lower(), 4 * one.upper());
        }
        Bracket other = value(relaxation, mirror);
        double upper = one.upper() + other.upper();
        return upper == 0 ? one : new Bracket(Math.nextDown(one.lower() + other.lower()), Math.nextUp(upper));
    }

    private static Bracket value(Relaxation relaxation, LpSolution online) {
        return (relaxation == Relaxation.ONLINE ? online : relaxation.solve(online.market())).value();
    }
}
