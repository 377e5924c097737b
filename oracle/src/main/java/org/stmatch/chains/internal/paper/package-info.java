/** The sums behind the paper's independent and weakly correlated chains. No API. */
@NullMarked
package org.stmatch.chains.internal.paper;

import org.jspecify.annotations.NullMarked;
