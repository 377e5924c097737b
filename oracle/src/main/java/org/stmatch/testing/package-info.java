/**
 * Turns the checks into JUnit 5 tests and jqwik properties. Start at {@link org.stmatch.testing.PolicyTests}, or
 * implement one of the contracts. Both frameworks are optional, and each contract needs only its own.
 */
@NullMarked
package org.stmatch.testing;

import org.jspecify.annotations.NullMarked;
