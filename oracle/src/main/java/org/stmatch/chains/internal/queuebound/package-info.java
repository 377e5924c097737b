/** The single queues behind the queue bound and the queue prices. No API. */
@NullMarked
package org.stmatch.chains.internal.queuebound;

import org.jspecify.annotations.NullMarked;
