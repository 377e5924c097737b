/** Figures that inform the reader and decide no verdict. No API. */
@NullMarked
package org.stmatch.verification.internal.overview;

import org.jspecify.annotations.NullMarked;
