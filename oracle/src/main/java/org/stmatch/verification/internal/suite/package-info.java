/** One policy on all fixtures, for the library and the plugin alike. No API. */
@NullMarked
package org.stmatch.verification.internal.suite;

import org.jspecify.annotations.NullMarked;
