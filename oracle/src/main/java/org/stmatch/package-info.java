/**
 * Holds the numbers that are not exact: a {@link org.stmatch.Bracket} is proved, and an {@link org.stmatch.Interval} is
 * estimated by simulation.
 */
@NullMarked
package org.stmatch;

import org.jspecify.annotations.NullMarked;
