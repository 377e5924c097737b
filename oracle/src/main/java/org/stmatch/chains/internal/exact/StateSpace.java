package org.stmatch.chains.internal.exact;

import java.util.Arrays;

/**
 * The states of a truncated chain, in lexicographic order, and its links. A link joins a state to the one with a node
 * fewer: an arrival crosses it upward, and a match or an abandonment downward.
 */
public final class StateSpace {
    /** The links down from state s are those from {@code firstLink[s]} up to {@code firstLink[s + 1]}. */
    final int[] firstLink;

    /** For each link, its lower state. */
    final int[] below;

    /** For each link, the queue that changes. */
    final int[] type;

    private final Truncation truncation;

    /** Is shown each state in turn. The array of lengths is reused. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int state, int[] lengths);
    }

    public StateSpace(Truncation truncation) {
        this.truncation = truncation;
        firstLink = new int[truncation.states() + 1];
        forEach((state, lengths) -> {
            firstLink[state + 1] = firstLink[state];
            for (int length : lengths) {
                firstLink[state + 1] += Integer.signum(length);
            }
        });
        below = new int[firstLink[states()]];
        type = new int[below.length];

        // Taking a node away keeps the order of states, so one walker for each queue trails behind and finds them all.
        Walker[] trailing = new Walker[truncation.types()];
        Arrays.setAll(trailing, queue -> new Walker(truncation));
        forEach((state, lengths) -> {
            int link = firstLink[state];
            for (int queue = 0; queue < lengths.length; queue++) {
                if (lengths[queue] > 0) {
                    lengths[queue]--;
                    below[link] = trailing[queue].advanceTo(lengths);
                    lengths[queue]++;
                    type[link++] = queue;
                }
            }
        });
    }

    int states() {
        return firstLink.length - 1;
    }

    int bandwidth() {
        return truncation.bandwidth();
    }

    int links() {
        return below.length;
    }

    public void forEach(Visitor visitor) {
        Walker walker = new Walker(truncation);
        visitor.visit(0, walker.lengths);
        while (walker.state < states() - 1) {
            walker.advance();
            visitor.visit(walker.state, walker.lengths);
        }
    }

    /** Steps through the states in order. */
    private static final class Walker {
        private final Truncation truncation;
        private final int[] lengths;
        private final int[] costs;
        private int unspent;
        private int state;

        Walker(Truncation truncation) {
            this.truncation = truncation;
            lengths = new int[truncation.types()];
            costs = new int[lengths.length];
            unspent = truncation.budget();
        }

        int advanceTo(int[] target) {
            while (!Arrays.equals(lengths, target)) {
                advance();
            }
            return state;
        }

        void advance() {
            int place = lengths.length - 1;
            while (lengths[truncation.typeAt(place)] == truncation.costs(place).longest(unspent + costs[place])) {
                unspent += costs[place];
                costs[place] = 0;
                lengths[truncation.typeAt(place--)] = 0;
            }
            int length = ++lengths[truncation.typeAt(place)];
            while (length > truncation.costs(place).longest(costs[place])) {
                costs[place]++;
                unspent--;
            }
            state++;
        }
    }
}
