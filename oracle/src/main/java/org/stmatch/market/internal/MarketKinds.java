package org.stmatch.market.internal;

import java.util.function.Function;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.TwoSidedMarket;

/**
 * The one switch on the kind of a market. Java 17 cannot switch on a sealed type, so each kind is a parameter: a new
 * kind then stops the compiler at every caller.
 */
public final class MarketKinds {
    private MarketKinds() {}

    public static <T> T choose(
            MarketModel model,
            Function<Market, T> oneSided,
            Function<TwoSidedMarket, T> twoSided,
            Function<GeneralMarket, T> general) {
        if (model instanceof Market market) {
            return oneSided.apply(market);
        }
        return model instanceof TwoSidedMarket market ? twoSided.apply(market) : general.apply((GeneralMarket) model);
    }
}
