/** Ready-made policies to compare with: start at {@link org.stmatch.reference.ReferencePolicies}. */
@NullMarked
package org.stmatch.reference;

import org.jspecify.annotations.NullMarked;
