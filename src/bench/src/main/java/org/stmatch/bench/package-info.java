/** Benchmarks beside general tools. They are never published, and nothing here is API. */
@NullMarked
package org.stmatch.bench;

import org.jspecify.annotations.NullMarked;
