/** Tools for markets that several packages share. No API. */
@NullMarked
package org.stmatch.market.internal;

import org.jspecify.annotations.NullMarked;
