/** Plays a matcher that knows only events and actions, such as a program in another language. No API. */
@NullMarked
package org.stmatch.verification.internal.program;

import org.jspecify.annotations.NullMarked;
