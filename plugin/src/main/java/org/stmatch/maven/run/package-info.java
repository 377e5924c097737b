/** What the goals do, apart from Maven's project model. No API: anything here can change in any release. */
@NullMarked
package org.stmatch.maven.run;

import org.jspecify.annotations.NullMarked;
