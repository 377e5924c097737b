/** What a baseline stores. No API. */
@NullMarked
package org.stmatch.verification.internal.baseline;

import org.jspecify.annotations.NullMarked;
