package org.stmatch.chains.internal;

import java.util.List;
import org.stmatch.internal.Require;
import org.stmatch.market.Edge;
import org.stmatch.market.Market;

/** Checks proposal probabilities that come from a caller. */
public final class ProposalProbabilities {
    private ProposalProbabilities() {}

    /** Returns a copy, if there is one probability from 0 to 1 for each edge. */
    public static double[] checked(Market market, double[] probabilities) {
        List<Edge> edges = market.edges();
        if (probabilities.length != edges.size()) {
            throw new IllegalArgumentException(
                    "\"" + market.name() + "\" has " + edges.size() + " edges, but " + probabilities.length
                            + " proposal probabilities were given; give one for each, in the order of edges()");
        }
        double[] copy = probabilities.clone();
        for (int index = 0; index < copy.length; index++) {
            String from = market.offlineTypes().get(edges.get(index).offline()).name();
            String to = market.onlineTypes().get(edges.get(index).online()).name();
            copy[index] =
                    Require.share("the proposal probability from \"" + from + "\" to \"" + to + "\"", copy[index]);
        }
        return copy;
    }
}
