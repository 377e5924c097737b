package org.stmatch.logs;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;

/**
 * A market in which everyone waits, with a log for its runs to play. A {@code PoolPolicy} plans with the market's
 * rates, and is then measured on the log's arrivals against the best matching in hindsight. Immutable.
 *
 * <pre>{@code
 * GeneralMarket rates = LogFit.of(log).generalMarket("lobby").link("player", "player", 1).build();
 * PolicyCheck.ofPool(new ClosestRating()).on(PoolReplay.of(rates, log)).verify();
 * }</pre>
 *
 * @since 0.3.0
 */
public final class PoolReplay {
    private final MarketModel rates;
    private final EventLog log;

    private PoolReplay(MarketModel rates, EventLog log) {
        this.rates = rates;
        this.log = log;
    }

    /**
     * Joins a two-sided or general market and a log with the same sides.
     *
     * @throws IllegalArgumentException if the sides differ, or the market lacks one of the log's types
     */
    public static PoolReplay of(MarketModel market, EventLog log) {
        if (market instanceof Market) {
            throw new IllegalArgumentException(
                    "the online types of " + market.name() + " do not wait; join it to its log with ReplayMarket.of");
        }
        LogRows.of(log).streamsIn(market);
        return new PoolReplay(market, log);
    }

    /** Returns the market without its log, which is what a policy is given. Its name is that of the fixture. */
    public MarketModel rates() {
        return rates;
    }

    /** Returns the log that runs play. */
    public EventLog log() {
        return log;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PoolReplay that && rates.equals(that.rates) && log.equals(that.log);
    }

    @Override
    public int hashCode() {
        return Objects.hash(rates, log);
    }

    @Override
    public String toString() {
        return rates + " replaying " + log;
    }
}
