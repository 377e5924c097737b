/** Values that all checks share, and that travel between JVMs. No API. */
@NullMarked
package org.stmatch.verification.internal.model;

import org.jspecify.annotations.NullMarked;
