/** What the plugin prints and writes. It uses no Maven types. No API: anything here can change in any release. */
@NullMarked
package org.stmatch.maven.report;

import org.jspecify.annotations.NullMarked;
