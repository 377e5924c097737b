/** What a user implements: a {@link org.stmatch.policy.MatchingPolicy}, and the views that it is given. */
@NullMarked
package org.stmatch.policy;

import org.jspecify.annotations.NullMarked;
