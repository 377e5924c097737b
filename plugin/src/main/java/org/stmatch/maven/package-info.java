/** The goals, which read parameters and Maven's project model. No API but the goals and their parameters. */
@NullMarked
package org.stmatch.maven;

import org.jspecify.annotations.NullMarked;
