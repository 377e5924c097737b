/** The planner who sees a whole path and pays penalties, behind the penalised hindsight bound. No API. */
@NullMarked
package org.stmatch.chains.internal.penalised;

import org.jspecify.annotations.NullMarked;
