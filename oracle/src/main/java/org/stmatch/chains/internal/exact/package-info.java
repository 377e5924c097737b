/** The solver of the joint chain of all queues. No API. */
@NullMarked
package org.stmatch.chains.internal.exact;

import org.jspecify.annotations.NullMarked;
