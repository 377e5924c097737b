/** The rows of a log, and the statistics on them. No API. */
@NullMarked
package org.stmatch.logs.internal;

import org.jspecify.annotations.NullMarked;
