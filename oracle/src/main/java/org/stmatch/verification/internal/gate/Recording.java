package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Optional;
import org.stmatch.internal.Caller;
import org.stmatch.simulation.internal.RunLengths;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.baseline.BaselineEntries;
import org.stmatch.verification.internal.baseline.BaselineEntry;
import org.stmatch.verification.internal.baseline.Gains;
import org.stmatch.verification.internal.baseline.LateLimits;
import org.stmatch.verification.internal.baseline.MarketFingerprint;
import org.stmatch.verification.internal.baseline.RecordedRound;
import org.stmatch.verification.internal.baseline.Round;
import org.stmatch.verification.internal.baseline.RoundService;
import org.stmatch.verification.internal.model.FixtureJob;

/** A baseline's side of a comparison. Its rounds were fixed when it was recorded. */
record Recording(Optional<BaselineEntry> found, String policy, Scenario scenario, Caller caller) implements OtherSide {
    Recording(BaselineEntries baseline, String policy, FixtureJob job) {
        this(
                baseline.find(policy, job.market().name()),
                policy,
                job.scenario(),
                job.settings().caller());
    }

    @Override
    public String name() {
        return "the baseline";
    }

    @Override
    public boolean isRecorded() {
        return true;
    }

    @Override
    public boolean lacksLongRun() {
        return found.filter(entry -> !entry.rounds().get(0).round().hasLongRun())
                .isPresent();
    }

    @Override
    public Optional<String> obstacle() {
        String fixture = scenario.rates().name();
        if (found.isEmpty()) {
            return Optional.of(
                    "the baseline has no entry for " + policy + " on " + fixture + "; " + caller.recordNewEntry());
        }
        return Optional.of("the fixture " + fixture + scenario.arrivals().choose(() -> "", log -> ", or its log,")
                        + " has changed since the baseline was recorded; undo that, or " + caller.recordAgain()
                        + " with the policy as it was")
                .filter(text -> !found.get().fingerprint().equals(MarketFingerprint.of(scenario)));
    }

    @Override
    public long seed() {
        return found.map(BaselineEntry::seed).orElse(0L);
    }

    @Override
    public int leastRounds() {
        return found.orElseThrow().leastRounds();
    }

    @Override
    public RunLengths suiting(RunLengths own) {
        return own;
    }

    @Override
    public Optional<Round> roundAfter(List<Round> played, RunLengths settled, boolean startsDiffer) {
        return found.orElseThrow().rounds().stream()
                .skip(played.size())
                .findFirst()
                .map(RecordedRound::round);
    }

    @Override
    public boolean holdsService() {
        return found.orElseThrow().rounds().stream()
                .anyMatch(round -> round.service().isPresent());
    }

    @Override
    public Optional<LateLimits> start(Round round) {
        return recorded(round).service().map(RoundService::lateLimits);
    }

    @Override
    public RoundService service(Round round) {
        return recorded(round).service().orElseThrow();
    }

    @Override
    public List<Double> segments(Round round) {
        return gains(round).segments();
    }

    @Override
    public double warmUpReward(Round round) {
        return gains(round).warmUpReward();
    }

    @Override
    public Gains gains(Round round) {
        return recorded(round).gains();
    }

    @Override
    public double secondsPerArrival() {
        return 0;
    }

    private RecordedRound recorded(Round round) {
        return found.orElseThrow().rounds().get(round.index());
    }
}
