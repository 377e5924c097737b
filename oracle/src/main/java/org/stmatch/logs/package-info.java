/** Event logs in memory, the rates that are fitted to them, and markets that replay them. */
@NullMarked
package org.stmatch.logs;

import org.jspecify.annotations.NullMarked;
