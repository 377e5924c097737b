/** Sample paths, a policy's run on one, and the best that hindsight could have done on it. */
@NullMarked
package org.stmatch.simulation;

import org.jspecify.annotations.NullMarked;
