/** The simulator's engine. No API: anything here can change in any release. */
@NullMarked
package org.stmatch.simulation.internal;

import org.jspecify.annotations.NullMarked;
