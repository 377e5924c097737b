/** Makes a log from a team's own tables, by a query that DuckDB runs in a forked JVM. */
@NullMarked
package org.stmatch.maven.query;

import org.jspecify.annotations.NullMarked;
