/**
 * Gives the arrivals that a check plays, to feed your own simulator, and the best matching on them in hindsight. Start
 * at {@link org.stmatch.simulation.SamplePath}.
 */
@NullMarked
package org.stmatch.simulation;

import org.jspecify.annotations.NullMarked;
