/**
 * The linear programs that bound every policy's gain, with their solvers and certificates. Start at {@link
 * org.stmatch.lp.Relaxation}. Arrays with one entry for each edge follow {@link org.stmatch.market.Market#edges()}.
 */
@NullMarked
package org.stmatch.lp;

import org.jspecify.annotations.NullMarked;
