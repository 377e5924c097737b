/** The search for a market that breaks a policy. No API. */
@NullMarked
package org.stmatch.verification.internal.hunt;

import org.jspecify.annotations.NullMarked;
