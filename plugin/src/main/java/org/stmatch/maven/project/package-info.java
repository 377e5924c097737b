/** Maven's project model, and the parsing of parameters. No API. */
@NullMarked
package org.stmatch.maven.project;

import org.jspecify.annotations.NullMarked;
