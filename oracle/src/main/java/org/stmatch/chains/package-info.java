/**
 * Computes gains from the queues' Markov chains, to test a simulation or a policy against. {@link
 * org.stmatch.chains.ExactGain} gives a policy's gain and {@link org.stmatch.chains.OnlineOptimum} the best possible,
 * on small markets. {@link org.stmatch.chains.QueueBound} and {@link org.stmatch.chains.QueuePrices} work on markets of
 * any size. The symbols are those of {@link org.stmatch.lp}.
 */
@NullMarked
package org.stmatch.chains;

import org.jspecify.annotations.NullMarked;
