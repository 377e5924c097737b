/** The gates for one policy on one fixture. No API. */
@NullMarked
package org.stmatch.verification.internal.gate;

import org.jspecify.annotations.NullMarked;
