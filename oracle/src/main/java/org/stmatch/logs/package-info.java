/**
 * Turns a record of real arrivals into markets to check a policy on. {@link org.stmatch.logs.LogFit} estimates rates
 * from an {@link org.stmatch.logs.EventLog}. {@link org.stmatch.logs.ReplayMarket} and {@link
 * org.stmatch.logs.PoolReplay} play the log itself. To read a log from a file, use {@code LogFile} in stmatch-fixtures.
 */
@NullMarked
package org.stmatch.logs;

import org.jspecify.annotations.NullMarked;
