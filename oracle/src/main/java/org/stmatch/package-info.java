/** The two ways in which stmatch states a number that is not exact. */
@NullMarked
package org.stmatch;

import org.jspecify.annotations.NullMarked;
