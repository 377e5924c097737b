package org.stmatch.market;

/**
 * Any market that a fixture can hold: a {@link Market}, in which one side waits, or one of the two kinds in which
 * everyone does.
 *
 * @since 0.1.0
 */
public sealed interface MarketModel permits Market, TwoSidedMarket, GeneralMarket {
    /** Returns the name that reports use. */
    String name();

    /** Returns what the market stands for, or an empty string. */
    String description();
}
