package org.stmatch.logs;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.market.Market;

/**
 * A market whose runs play a log. A policy plans with the market's rates, and is then measured on the log's arrivals
 * against the best matching in hindsight. Whatever needs only rates, such as an LP, takes it as an ordinary market and
 * says nothing of the log. Immutable.
 *
 * @since 0.2.0
 */
@SuppressWarnings("deprecation") // Extension exists for this class.
public final class ReplayMarket extends Market.Extension {
    private final Market rates;
    private final EventLog log;

    private ReplayMarket(Market rates, EventLog log) {
        super(rates);
        this.rates = rates;
        this.log = log;
    }

    /**
     * Joins a market and a log, or throws {@link IllegalArgumentException} if the market lacks one of the log's types.
     */
    public static ReplayMarket of(Market market, EventLog log) {
        LogRows.of(log).streamsIn(market);
        return new ReplayMarket(market instanceof ReplayMarket replay ? replay.rates : market, log);
    }

    /** Returns the market without its log, which is what a policy is given. */
    public Market rates() {
        return rates;
    }

    /** Returns the log that runs play. */
    public EventLog log() {
        return log;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ReplayMarket that && rates.equals(that.rates) && log.equals(that.log);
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
