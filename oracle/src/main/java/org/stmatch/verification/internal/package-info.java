/** The gates' machinery, shared with the Maven plugin. No API: anything here can change in any release. */
@NullMarked
package org.stmatch.verification.internal;

import org.jspecify.annotations.NullMarked;
