/** The JVM in which users' code runs, and the channel to it. No API: anything here can change in any release. */
@NullMarked
package org.stmatch.maven.fork;

import org.jspecify.annotations.NullMarked;
