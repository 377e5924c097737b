/** The working parts of the sampler check. No API: anything here can change in any release. */
@NullMarked
package org.stmatch.verification.internal.samplers;

import org.jspecify.annotations.NullMarked;
