/** Small tools that every package may use. No API: anything here can change in any release. */
@NullMarked
package org.stmatch.internal;

import org.jspecify.annotations.NullMarked;
