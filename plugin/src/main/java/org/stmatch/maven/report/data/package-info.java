/** Reports for programs: JSON and JUnit XML. No API. */
@NullMarked
package org.stmatch.maven.report.data;

import org.jspecify.annotations.NullMarked;
