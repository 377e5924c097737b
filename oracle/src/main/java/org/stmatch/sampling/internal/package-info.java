/** What samplers and their checks share. No API: anything here can change in any release. */
@NullMarked
package org.stmatch.sampling.internal;

import org.jspecify.annotations.NullMarked;
