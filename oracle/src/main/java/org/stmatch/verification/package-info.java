/** The checks. Each has a {@code report()} that returns data and a {@code verify()} that throws. */
@NullMarked
package org.stmatch.verification;

import org.jspecify.annotations.NullMarked;
