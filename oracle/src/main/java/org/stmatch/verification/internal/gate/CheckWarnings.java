package org.stmatch.verification.internal.gate;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.gate.Stages.Stage;
import org.stmatch.verification.internal.stats.Drift;

/** What deserves a user's attention at the end of a check, beside what the gates have noted on the way. */
record CheckWarnings(PolicyExperiment experiment, List<Stage> stages) {
    List<String> about(GateResult ratio, Verdict verdict, double horizon) {
        return Stream.of(
                        experiment.bounded().logged().warnings().stream(),
                        experiment.warnings().stream(),
                        experiment
                                .scenario()
                                .arrivals()
                                .choose(() -> ownTimeScale(ratio), log -> logShorterThanHorizon(log.span()))
                                .stream(),
                        targetChanges().stream(),
                        marketNotSettled(verdict, Math.max(horizon, ratio.horizon())).stream(),
                        ratio.figure().flatMap(this::underWhatIsProved).stream(),
                        endedByClock(verdict).stream())
                .flatMap(Function.identity())
                .toList();
    }

    private Optional<String> logShorterThanHorizon(double span) {
        return Optional.of("the log spans only " + Figures.significant(span, 3)
                        + ", which is less than horizon; a run is the whole log, so the verdict says nothing of later"
                        + " times")
                .filter(text -> span < experiment.settings().horizon());
    }

    private Optional<String> ownTimeScale(GateResult ratio) {
        boolean schedule = experiment.budget().counts().clockWasRead()
                && experiment.settings().horizon() == 0;
        String setHorizon = "set horizon to the time that its schedule or learning needs";
        Optional<Double> early = stages.stream()
                .findFirst()
                .flatMap(stage -> stage.ratio().result().figure())
                .map(Interval::estimate);
        if (ratio.verdict() != Verdict.INCONCLUSIVE
                && Math.abs(early.orElseThrow() - ratio.figure().orElseThrow().estimate()) > Drift.LARGE) {
            double warmUp = stages.get(stages.size() - 1).lengths().warmUp();
            return Optional.of("the policy changes as a run goes on: its ratio is " + Figures.fixed(early.get(), 3)
                    + " early on, so it was measured after a time of " + Figures.significant(warmUp, 3) + "; "
                    + setHorizon);
        }
        return Optional.of("the policy reads the clock, and the verdict says nothing of times past its horizon; "
                        + setHorizon)
                .filter(text -> schedule);
    }

    private Optional<String> targetChanges() {
        return stages.stream()
                .limit(Math.max(0, stages.size() - 1))
                .filter(stage -> stage.ratio().alarm().isEmpty())
                .flatMap(stage -> stage.schedule().alarmed().stream())
                .findFirst()
                .map(gate -> gate.describeChange() + ", so it was measured after a time of "
                        + Figures.significant(
                                stages.get(stages.size() - 1).lengths().warmUp(), 3));
    }

    /** A short queue in the pilot does not prove that the policy will never let it grow. */
    private Optional<String> marketNotSettled(Verdict verdict, double horizon) {
        if (verdict != Verdict.PASS) {
            return Optional.empty();
        }
        double warmUp =
                RunDesign.marketWarmUp(experiment, stages.get(stages.size() - 1).lengths());
        String remedy = Double.isFinite(warmUp)
                ? ", " + Figures.significant(warmUp, 2) + ". If the policy could let a patient queue grow later on,"
                        + " set horizon to that time"
                : ", which is too long to simulate. If the policy could let a patient queue grow later on, check it"
                        + " with a higher departureRate too";
        return Optional.of("the horizon is under the market's own warm-up" + remedy)
                .filter(text -> horizon < warmUp);
    }

    /** A reduction's default limit is the worst case over all markets, and often far too low for this one. */
    private Optional<String> underWhatIsProved(Interval ratio) {
        BoundedFixture fixture = experiment.bounded();
        if (experiment.job().minRatio() != fixture.provedRatio() || ratio.upper() >= fixture.reducedRatio()) {
            return Optional.empty();
        }
        String proved = Figures.fixed(fixture.reducedRatio(), 3, RoundingMode.FLOOR);
        return Optional.of(
                "the policy earns less than the " + proved + " of the bound that Correlated Proposals is proved to earn"
                        + " on this market; to require that, set minRatio to " + proved);
    }

    private Optional<String> endedByClock(Verdict verdict) {
        return experiment
                .budget()
                .clock()
                .stoppedAfterSteps()
                .filter(steps -> verdict != Verdict.INCONCLUSIVE)
                .map(steps -> "the clock ended refining, so the interval is wider and the horizon shorter than they"
                        + " could be, and both depend on this machine's speed; set precision to make them the same"
                        + " everywhere");
    }
}
