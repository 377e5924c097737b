/** Targets on service: what they apply to, and the LP under them. No API. */
@NullMarked
package org.stmatch.verification.internal.targets;

import org.jspecify.annotations.NullMarked;
