package org.stmatch.lp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.internal.Require;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.OnlineType;

/**
 * Sorts online types into the easy ones, on which Correlated Proposals provably beats 1 − 1/e, and the hard ones.
 *
 * <p>A type is hard if nearly all of its planned gain comes from edges of nearly one reward, whose waiting nodes nearly
 * always propose. docs/paper.md has the exact rule, in which ε is the width of that window of rewards and ε′ the slack
 * in the probabilities. Every test weighs edges by their flow, so a solver's tiny entries decide nothing. The result
 * describes the given solution: another optimal solution may have other hard types. Immutable.
 *
 * @since 0.1.0
 */
public final class Hardness {
    /** The default ε. The paper's proof fixes no value. */
    public static final double DEFAULT_EPSILON = 0.01;

    /** The default ε′. The paper derives it from a boost function that it does not give. */
    public static final double DEFAULT_EPSILON_PRIME = 0.05;

    /** Why a type is easy: the paper's three cases, in order. */
    public enum EasyCase {
        /** Case 1: at most 1 − ε′ of its arrivals are planned to be served, in all or within the window. */
        UNSATURATED,
        /** Case 2: no window of rewards holds 1 − ε of its gain. */
        SPREAD_REWARDS,
        /** Case 3: over ε′ of its arrivals are served by edges with a proposal probability under 1 − ε′. */
        UNCERTAIN_PROPOSALS
    }

    private final LpSolution solution;
    private final double epsilon;
    private final List<Optional<EasyCase>> easyCases = new ArrayList<>();
    private final BitSet kept = new BitSet();
    private final double easyShare;

    private Hardness(LpSolution solution, double epsilon, double epsilonPrime) {
        this.solution = solution;
        this.epsilon = epsilon;
        double[] rates = solution.matchRates();
        double[] probabilities = solution.proposalProbabilities();
        double gain = 0;
        double easyGain = 0;
        for (int j = 0; j < solution.market().onlineTypes().size(); j++) {
            RewardWindow window = new RewardWindow(solution.market(), j, rates, probabilities, epsilon, epsilonPrime);
            Optional<EasyCase> easyCase = window.easyCase();
            easyCases.add(easyCase);
            gain += window.gainOfType();
            if (easyCase.isPresent()) {
                easyGain += window.gainOfType();
            } else {
                window.certainEdges().forEach(kept::set);
            }
        }
        easyShare = gain > 0 ? easyGain / gain : 1;
    }

    /**
     * Classifies with the default ε and ε′.
     *
     * @throws IllegalArgumentException if the solution is not of {@link Relaxation#ONLINE}
     */
    public static Hardness of(LpSolution solution) {
        return of(solution, DEFAULT_EPSILON, DEFAULT_EPSILON_PRIME);
    }

    /**
     * Classifies with the given ε, in (0, 1), and ε′, in (0, 0.5). The paper's lemmas need both under 0.1.
     *
     * @throws IllegalArgumentException if either is out of range, or the solution is not of {@link Relaxation#ONLINE}
     */
    public static Hardness of(LpSolution solution, double epsilon, double epsilonPrime) {
        if (solution.relaxation() != Relaxation.ONLINE) {
            throw new IllegalArgumentException(
                    "hard types are defined for the online LP; pass a solution of Relaxation.ONLINE");
        }
        Require.properShare("epsilon", epsilon);
        if (!(epsilonPrime > 0 && epsilonPrime < 0.5)) {
            throw new IllegalArgumentException(
                    "epsilonPrime is " + Figures.significant(epsilonPrime, 12) + "; it must be above 0 and under 0.5");
        }
        return new Hardness(solution, epsilon, epsilonPrime);
    }

    /** Returns the solution that was classified. */
    public LpSolution solution() {
        return solution;
    }

    /** Returns whether the online type with this index is hard. */
    public boolean isHard(int online) {
        return easyCase(online).isEmpty();
    }

    /** Returns the first case that makes the online type easy, or empty if it is hard. */
    public Optional<EasyCase> easyCase(int online) {
        return easyCases.get(online);
    }

    /** Returns the indexes of the hard online types, in ascending order. */
    public List<Integer> hardTypes() {
        return IntStream.range(0, easyCases.size()).filter(this::isHard).boxed().toList();
    }

    /** Returns the share of the planned gain that comes from easy types, or 1 if there is no gain. */
    public double easyShare() {
        return easyShare;
    }

    /** Returns whether the market is vertex-weighted and highly connected: easy types earn under ε of the gain. */
    public boolean isVwhc() {
        return easyShare < epsilon;
    }

    /**
     * Returns whether the transformation keeps the edge at this position in {@link Market#edges()}: its online type
     * is hard, its reward is in the window, and its proposal probability is at least 1 − ε′.
     */
    public boolean keeps(int edge) {
        return kept.get(Objects.checkIndex(edge, solution.market().edges().size()));
    }

    /**
     * Returns the paper's transformed instance, with the original rates carried over and not solved again.
     *
     * <p>Its online types are the {@link #hardTypes()}, in that order. With n original offline types, type i is the
     * top half of the original i and type n + i is the bottom half, each with half the arrival rate. Each edge that
     * is {@linkplain #keeps kept} appears twice in a row, top first, with half its rate. The proposal probabilities
     * are those of the new rates, and so are lower than before where a removed edge had flow.
     */
    public LpSolution transformed() {
        Market original = solution.market();
        Market.Builder split = Market.builder(original.name()).description(original.description());
        for (String half : List.of(" (top)", " (bottom)")) {
            for (OfflineType type : original.offlineTypes()) {
                split.offline(type.name() + half, type.arrivalRate() / 2, type.departureRate());
            }
        }
        List<Integer> hard = hardTypes();
        for (int j : hard) {
            OnlineType type = original.onlineTypes().get(j);
            split.online(type.name(), type.arrivalRate());
        }
        int[] keptEdges = kept.stream().toArray();
        for (int e : keptEdges) {
            Edge edge = original.edges().get(e);
            int online = Collections.binarySearch(hard, edge.online());
            split.edge(edge.offline(), online, edge.reward());
            split.edge(original.offlineTypes().size() + edge.offline(), online, edge.reward());
        }
        double[] rates = solution.matchRates();
        double[] prices = solution.prices();
        return LpSolution.of(
                Relaxation.ONLINE,
                split.build(),
                ArrayMath.tabulate(2 * keptEdges.length, e -> rates[keptEdges[e / 2]] / 2),
                ArrayMath.tabulate(2 * keptEdges.length, e -> prices[keptEdges[e / 2]]));
    }
}
