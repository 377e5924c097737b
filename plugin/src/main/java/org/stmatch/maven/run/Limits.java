package org.stmatch.maven.run;

import java.util.Map;
import java.util.OptionalDouble;
import org.stmatch.verification.Benchmark;

/**
 * What share of which benchmark a policy must reach.
 *
 * @param minRatio for all fixtures; empty for the proved guarantee
 * @param byFixture the exceptions, by name
 * @param allNamesExist false if the command line replaced the fixtures that the exceptions were written for
 */
public record Limits(
        Benchmark benchmark, OptionalDouble minRatio, Map<String, Double> byFixture, boolean allNamesExist) {
    void checkNames(Suite suite) {
        if (allNamesExist) {
            byFixture.keySet().forEach(name -> suite.requireFixture("fixtureSettings", name));
        }
    }

    OptionalDouble minRatioOf(String fixture) {
        Double own = byFixture.get(fixture);
        return own != null ? OptionalDouble.of(own) : minRatio;
    }
}
