/** What each goal does. No API. */
@NullMarked
package org.stmatch.maven.goal;

import org.jspecify.annotations.NullMarked;
