/** Estimators and confidence intervals. No API. */
@NullMarked
package org.stmatch.verification.internal.stats;

import org.jspecify.annotations.NullMarked;
