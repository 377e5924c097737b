/** Values that come from Markov chains on queue lengths, not from simulation: exact gains, the optimum and bounds. */
@NullMarked
package org.stmatch.chains;

import org.jspecify.annotations.NullMarked;
