/** Counts of waits, and of the measures that a policy records. No API. */
@NullMarked
package org.stmatch.simulation.internal.waits;

import org.jspecify.annotations.NullMarked;
