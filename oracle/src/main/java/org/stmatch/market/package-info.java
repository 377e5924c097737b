/** The immutable model: who arrives, how long they wait, and what each match earns. */
@NullMarked
package org.stmatch.market;

import org.jspecify.annotations.NullMarked;
