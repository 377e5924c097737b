/** The best matching on a long path, and its proof. No API. */
@NullMarked
package org.stmatch.simulation.internal.hindsight;

import org.jspecify.annotations.NullMarked;
