/** The work that is done in the forked JVM, beside users' code. No API: anything here can change in any release. */
@NullMarked
package org.stmatch.maven.task;

import org.jspecify.annotations.NullMarked;
