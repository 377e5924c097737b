/** Reports for the console and in Markdown. No API. */
@NullMarked
package org.stmatch.maven.report.text;

import org.jspecify.annotations.NullMarked;
