package org.stmatch.market;

/** Any market that a fixture can hold: the usual {@link Market}, or one that reduces to it. */
public sealed interface MarketModel permits Market, TwoSidedMarket, GeneralMarket {
    /** Returns the name that reports use. */
    String name();

    /** Returns what the market stands for, or an empty string. */
    String description();
}
