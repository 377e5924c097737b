/**
 * Bounds what any policy can earn on a market, by linear programs whose answers are certified. Start at {@link
 * org.stmatch.lp.Relaxation}.
 *
 * <p>An array with one entry for each edge follows {@link org.stmatch.market.Market#edges()}. In formulas, offline type
 * i has the arrival rate λ and the departure rate μ, online type j has the arrival rate γ, and their edge has the
 * reward r and the planned match rate x.
 */
@NullMarked
package org.stmatch.lp;

import org.jspecify.annotations.NullMarked;
