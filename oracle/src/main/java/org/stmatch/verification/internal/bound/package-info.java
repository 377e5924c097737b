/** From a market and a benchmark to a certified bound. No API. */
@NullMarked
package org.stmatch.verification.internal.bound;

import org.jspecify.annotations.NullMarked;
