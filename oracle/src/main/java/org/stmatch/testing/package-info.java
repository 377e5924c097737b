/**
 * Contracts and arbitraries for a user's own tests. JUnit 5 and jqwik are optional: each contract needs only its own.
 */
@NullMarked
package org.stmatch.testing;

import org.jspecify.annotations.NullMarked;
