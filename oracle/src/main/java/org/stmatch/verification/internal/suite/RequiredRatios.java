package org.stmatch.verification.internal.suite;

import java.util.Map;
import java.util.OptionalDouble;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.internal.bound.BoundedFixture;

/**
 * What share of which benchmark a policy must reach.
 *
 * @param minRatio for all fixtures; empty for the proved guarantee
 * @param byFixture the exceptions, by name
 */
public record RequiredRatios(Benchmark benchmark, OptionalDouble minRatio, Map<String, Double> byFixture) {
    double on(BoundedFixture fixture) {
        return byFixture.getOrDefault(fixture.market().name(), minRatio.orElse(fixture.provedRatio()));
    }
}
