/** The page index.html. No API. */
@NullMarked
package org.stmatch.maven.report.html;

import org.jspecify.annotations.NullMarked;
