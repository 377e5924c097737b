/** A matcher in another process: its command, its processes, and the lines that they are sent and reply with. */
@NullMarked
package org.stmatch.maven.command;

import org.jspecify.annotations.NullMarked;
