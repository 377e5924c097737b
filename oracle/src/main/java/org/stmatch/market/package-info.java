/**
 * Describes a market: who arrives, how long they wait, and what each match earns. Start at {@link
 * org.stmatch.market.Market} if only one side waits, and at {@link org.stmatch.market.TwoSidedMarket} or {@link
 * org.stmatch.market.GeneralMarket} if everyone does.
 *
 * <p>All rates of a market share one unit of time, which is yours to choose. Every time, wait and gain that stmatch
 * reports for the market is in that unit.
 */
@NullMarked
package org.stmatch.market;

import org.jspecify.annotations.NullMarked;
