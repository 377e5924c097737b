/** What the chains share with the reference policies. No API: anything here can change in any release. */
@NullMarked
package org.stmatch.chains.internal;

import org.jspecify.annotations.NullMarked;
