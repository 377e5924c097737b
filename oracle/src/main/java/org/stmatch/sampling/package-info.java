/** Samplers that choose a subset with given inclusion probabilities, and their exact laws. */
@NullMarked
package org.stmatch.sampling;

import org.jspecify.annotations.NullMarked;
