/** Counts of how long nodes wait. No API. */
@NullMarked
package org.stmatch.simulation.internal.waits;

import org.jspecify.annotations.NullMarked;
