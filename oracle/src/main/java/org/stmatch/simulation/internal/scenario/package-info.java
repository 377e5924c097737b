/** What a run is played on: the rates, who waits, and where arrivals come from. No API. */
@NullMarked
package org.stmatch.simulation.internal.scenario;

import org.jspecify.annotations.NullMarked;
