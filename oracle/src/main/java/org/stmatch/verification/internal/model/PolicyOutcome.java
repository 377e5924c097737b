package org.stmatch.verification.internal.model;

import java.util.List;
import java.util.Optional;
import org.stmatch.Bracket;
import org.stmatch.Interval;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.Diagnosis;
import org.stmatch.verification.MeasureResult;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.TargetResult;
import org.stmatch.verification.TypeService;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.bound.BoundedFixture;

/**
 * The data behind {@link PolicyResult}.
 *
 * @param unseenStarts after a PASS, the share of starts in which a comparison could have missed a fault; else 0
 * @param stoppedAfterSteps present if the clock ended the check; the same number of steps gives the same figures
 */
public record PolicyOutcome(
        String policy,
        String fixture,
        Verdict verdict,
        String message,
        Benchmark benchmark,
        double bound,
        double minRatio,
        long arrivals,
        long decisions,
        double horizon,
        double unseenStarts,
        Optional<Interval> gain,
        Optional<Interval> ratio,
        Optional<Interval> change,
        Optional<Interval> lead,
        Optional<Bracket> logged,
        Optional<Bracket> best,
        ServiceOutcome onService,
        Optional<Diagnosis> diagnosis,
        List<String> warnings,
        Optional<Long> stoppedAfterSteps)
        implements PolicyResult {

    @Override
    public List<TypeService> service() {
        return List.copyOf(onService.types());
    }

    @Override
    public List<MeasureResult> measures() {
        return List.copyOf(onService.measures());
    }

    @Override
    public List<TargetResult> targets() {
        return List.copyOf(onService.targets());
    }

    /** Returns whether the check ended before it had figures, as when a policy throws. */
    public boolean isFault() {
        return verdict != Verdict.INCONCLUSIVE && arrivals == 0;
    }

    /** Returns an outcome that has no estimates, because the policy did not get through its runs. */
    public static PolicyOutcome unmeasured(String policy, FixtureJob job, Verdict verdict, String message) {
        return unmeasured(policy, job, verdict, message, 0);
    }

    /** Returns the same with the decisions that were asked for until the fault. */
    public static PolicyOutcome unmeasured(
            String policy, FixtureJob job, Verdict verdict, String message, long decisions) {
        BoundedFixture fixture = job.fixture();
        return unmeasured(
                policy,
                job.market().name(),
                fixture.benchmark(),
                fixture.bound(),
                job.minRatio(),
                verdict,
                message,
                decisions);
    }

    /** Returns the ERROR for a fixture whose bound could not be had. */
    public static PolicyOutcome unbounded(String policy, String fixture, Benchmark benchmark, String message) {
        return unmeasured(policy, fixture, benchmark, 0, 0, Verdict.ERROR, message, 0);
    }

    private static PolicyOutcome unmeasured(
            String policy,
            String fixture,
            Benchmark benchmark,
            double bound,
            double minRatio,
            Verdict verdict,
            String message,
            long decisions) {
        return new PolicyOutcome(
                policy,
                fixture,
                verdict,
                message,
                benchmark,
                bound,
                minRatio,
                0,
                decisions,
                0,
                0,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                ServiceOutcome.NONE,
                Optional.empty(),
                List.of(),
                Optional.empty());
    }
}
