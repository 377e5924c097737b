package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.stmatch.internal.ProgramException;
import org.stmatch.internal.Reason;
import org.stmatch.simulation.internal.MarketLimitException;
import org.stmatch.simulation.internal.OutOfTimeException;
import org.stmatch.simulation.internal.PolicyFault;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.baseline.BaselineEntries;
import org.stmatch.verification.internal.baseline.BaselineEntry;
import org.stmatch.verification.internal.baseline.RecordedEntry;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.NamedPolicy;
import org.stmatch.verification.internal.model.PolicyOutcome;
import org.stmatch.verification.internal.model.RecordingFailedException;
import org.stmatch.verification.internal.targets.FixtureTargets;

/** Applies every gate to one policy on one fixture. */
public final class FixtureCheck {
    private final FixtureJob job;
    private final Consumer<String> progress;
    private final CheckClock clock;

    /** Starts the check's time. */
    public FixtureCheck(FixtureJob job, Consumer<String> progress) {
        this(job, progress, System::nanoTime);
    }

    /** Starts the check on a clock of the caller's, so that a slow policy can be tried without waiting for it. */
    public FixtureCheck(FixtureJob job, Consumer<String> progress, LongSupplier nanoTime) {
        this.job = job;
        this.progress = progress;
        clock = new CheckClock(job.settings(), nanoTime);
    }

    /** Returns the outcome; a policy's fault is a FAIL, and is not thrown. A {@link ProgramException} is. */
    public PolicyOutcome check(
            NamedPolicy policy, Optional<BaselineEntries> baseline, Optional<NamedPolicy> compareWith) {
        ArrivalBudget budget = budgetOf(policy);
        try (PolicyExperiment experiment = new PolicyExperiment(policy, job, budget);
                Rival rival =
                        compareWith.map(other -> new Rival(other, experiment)).orElse(null)) {
            int sides = (baseline.isPresent() ? 1 : 0) + (compareWith.isPresent() ? 1 : 0);
            int gatesForEach = job.settings().maxServiceLoss().isPresent() ? 2 : 1;
            ErrorRates rates = ErrorRates.of(job, 1 + (job.targets().each().isEmpty() ? 0 : 1) + sides * gatesForEach);
            if (sides == 0 && gatesForEach > 1) {
                experiment.warn("maxServiceLoss is set, but there is nothing to compare"
                        + " with; record a baseline, or set compareWith");
            }
            Optional<ChangeGate> change = baseline.map(
                    entries -> new ChangeGate(experiment, new Recording(entries, policy.name(), job), rates));
            Optional<ChangeGate> lead =
                    Optional.ofNullable(rival).map(other -> new ChangeGate(experiment, other, rates));
            List<ChangeGate> comparisons =
                    Stream.concat(change.stream(), lead.stream()).toList();
            Stages stages = new Stages(experiment, comparisons, rates);
            boolean timedOut = !playInTime(stages);
            return new CheckSummary(experiment, stages.all(), change, lead, timedOut).outcome(policy.name());
        } catch (PolicyFault fault) {
            // The fault may lie in a long run, whose earlier parts have been counted.
            return PolicyOutcome.unmeasured(
                    policy.name(),
                    job,
                    Verdict.FAIL,
                    Reason.of(fault),
                    Math.max(budget.counts().decisions(), fault.decisions()));
        } catch (Rival.Fault
                | MarketLimitException
                | NamedPolicy.WrongKindException
                | TargetGate.UnknownMeasureException obstacle) {
            return PolicyOutcome.unmeasured(policy.name(), job, Verdict.ERROR, Reason.of(obstacle));
        }
    }

    /** Returns a baseline's entry, or throws {@link RecordingFailedException}. The policy need not reach its ratio. */
    public RecordedEntry record(NamedPolicy policy) {
        // Without refining, the clock has no say in how long the policy is taken to need.
        FixtureJob anyRatio =
                new FixtureJob(job.fixture(), 0, job.settings().withPrecision(1), job.suiteSize(), FixtureTargets.NONE);
        try (PolicyExperiment experiment = new PolicyExperiment(policy, anyRatio, budgetOf(policy))) {
            ErrorRates rates = ErrorRates.of(job, 2);
            // The probe finds out how long the recorded runs must be.
            Stages stages = new Stages(experiment, List.of(), rates);
            boolean timedOut = !playInTime(stages);
            CheckSummary summary =
                    new CheckSummary(experiment, stages.all(), Optional.empty(), Optional.empty(), timedOut);
            GateResult settled = summary.ratioResult();
            if (settled.verdict() != Verdict.PASS) {
                throw new RecordingFailedException(job, settled.reason());
            }
            BaselineRecorder recorder = new BaselineRecorder(
                    experiment.withNewBudget(budgetOf(policy)),
                    summary.lengths(),
                    experiment.meter().secondsPerArrival());
            BaselineEntry entry = recorder.record(policy.name(), rates);
            return new RecordedEntry(entry, List.copyOf(experiment.warnings()));
        } catch (PolicyFault | ProgramException | MarketLimitException obstacle) {
            throw new RecordingFailedException(job, Reason.of(obstacle));
        }
    }

    private static boolean playInTime(Stages stages) {
        try {
            stages.play();
            return true;
        } catch (OutOfTimeException e) {
            return false;
        }
    }

    private ArrivalBudget budgetOf(NamedPolicy policy) {
        return new ArrivalBudget(
                job.settings().maxArrivals(),
                policy.name() + " on " + job.market().name(),
                progress,
                clock);
    }
}
