package org.stmatch.verification.internal.gate;

import org.stmatch.verification.internal.bound.BenchmarkMethod;
import org.stmatch.verification.internal.model.FixtureJob;

/**
 * One gate's shares of {@code alpha}.
 *
 * <p>Any one false FAIL fails a build, so intervals divide their part among all fixtures and gates. But a build passes
 * only if every gate does, so a wrong PASS needs a mistake by the very gate that should fail, and that part is not
 * divided.
 *
 * @param interval the chance that an interval misses on either side, which covers a wrong FAIL
 * @param pass the chance of a wrong PASS
 */
record ErrorRates(double interval, double pass) {
    private static final double PASS_SHARE = 0.75;

    static ErrorRates of(FixtureJob job, int gates) {

        double alpha = job.settings().alpha() * (job.fixture().simulated() ? 1 - BenchmarkMethod.ALPHA_SHARE : 1);
        return new ErrorRates((1 - PASS_SHARE) * alpha / job.suiteSize() / gates, PASS_SHARE * alpha);
    }

    ErrorRates times(double share) {
        return new ErrorRates(share * interval, share * pass);
    }

    /** Returns the rates of each of the parts of a gate, any of which can fail it. */
    ErrorRates amongParts(int parts) {
        return new ErrorRates(interval / parts, pass);
    }
}
