package org.stmatch.verification.internal.gate;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.stmatch.Interval;
import org.stmatch.logs.internal.LoggedService;
import org.stmatch.simulation.internal.ServiceTotals;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.simulation.internal.scenario.StreamName;
import org.stmatch.simulation.internal.waits.Histogram;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.model.MeasureOutcome;
import org.stmatch.verification.internal.model.ServiceChange;
import org.stmatch.verification.internal.model.ServiceProfile;
import org.stmatch.verification.internal.model.TypeOutcome;
import org.stmatch.verification.internal.stats.PerArrival;
import org.stmatch.verification.internal.stats.StoppingSchedule;

/** Each type's share served and wait, and each measure, from the ordinary runs of a stage. No verdict rests on them. */
final class ServiceFigures {
    private final Scenario scenario;
    private final Map<Integer, LoggedService> logged;
    private final StageRuns runs;
    private final StageRuns.Look look;
    private final double alpha;

    /** Prepares intervals that all together miss at the given rate. */
    ServiceFigures(BoundedFixture fixture, StageRuns runs, ErrorRates rates) {
        scenario = fixture.scenario();
        logged = fixture.logged().service();
        this.runs = runs;
        look = runs.look().orElseThrow();
        int figures = scenario.streamNames().size()
                + scenario.rates().offlineTypes().size()
                + look.measures().size();
        alpha = StoppingSchedule.share(look.totals().runs()) * rates.interval() / figures;
    }

    /** Returns the measures in the order of their names. */
    List<MeasureOutcome> measures(Map<String, MeasureOutcome.Change> changes) {
        return look.totals().service().measures().entrySet().stream()
                .map(measure -> {
                    MeasureSample.Summary summary =
                            Objects.requireNonNull(look.measures().get(measure.getKey()));
                    return new MeasureOutcome(
                            measure.getKey(),
                            summary.withItsSign(look.interval(summary.mean(), alpha)),
                            ServiceCounter.quantiles(Histogram.sumOf(measure.getValue())),
                            Optional.ofNullable(changes.get(measure.getKey())));
                })
                .toList();
    }

    /** Returns the types that arrive, in the market's order. */
    List<TypeOutcome> types(Map<Integer, ServiceChange> changes) {
        List<StreamName> names = scenario.streamNames();
        double[] arrivalRates = scenario.streamRates();
        return IntStream.range(0, names.size())
                .filter(stream -> arrivalRates[stream] > 0)
                .mapToObj(stream -> outcome(
                        stream, names.get(stream), arrivalRates[stream], Optional.ofNullable(changes.get(stream))))
                .toList();
    }

    /** Returns an interval with all three figures moved into a range. */
    static Interval within(Interval wide, double least, double most) {
        DoubleUnaryOperator moved = value -> Math.max(least, Math.min(most, value));
        return new Interval(
                moved.applyAsDouble(wide.estimate()),
                moved.applyAsDouble(wide.lower()),
                moved.applyAsDouble(wide.upper()));
    }

    private TypeOutcome outcome(int stream, StreamName name, double arrivalRate, Optional<ServiceChange> change) {
        ServiceTotals totals = look.totals().service();
        double[] arrivals = totals.arrivals(stream);
        Interval served = within(
                look.interval(
                        PerArrival.of(totals.served(stream), arrivals),
                        1,
                        runs.lengths().startBias(),
                        alpha),
                0,
                1);
        return new TypeOutcome(
                name.type(),
                Optional.of(name.side()).filter(side -> !side.isEmpty()),
                name.label(),
                arrivalRate,
                served,
                scenario.waits(stream) ? Optional.of(meanWait(stream, arrivals)) : Optional.empty(),
                new ServiceProfile(
                        served.estimate(),
                        runs.waitsOf(stream).map(ServiceCounter::quantiles).orElse(List.of())),
                change,
                Optional.ofNullable(logged.get(stream)));
    }

    private Interval meanWait(int type, double[] arrivals) {
        PerArrival sample = PerArrival.of(look.totals().service().waitingTimes(type), arrivals);
        WaitRange range = WaitRange.of(scenario, List.of(type));
        Interval wait = look.interval(
                sample,
                range.mostFor(sample.value(), runs.lengths()),
                runs.lengths().startBias() * sample.value(),
                alpha);
        double upper = isStillGrowing(scenario, look, type, alpha) ? range.largestMean() : wait.upper();
        return new Interval(
                wait.estimate(),
                Math.max(0, wait.lower()),
                Math.max(wait.estimate(), Math.min(range.largestMean(), upper)));
    }

    /** Returns whether a queue shows a shorter mean wait than it must have in the long run, which is (1 − served)/μ. */
    static boolean isStillGrowing(Scenario scenario, StageRuns.Look look, int type, double alpha) {
        ServiceTotals totals = look.totals().service();
        double[] arrivals = totals.arrivals(type);
        double mostServed = look.interval(PerArrival.of(totals.served(type), arrivals), 1, 0, alpha)
                .upper();
        return scenario.arrivals().followRates()
                && (1 - mostServed) / scenario.rates().offlineTypes().get(type).departureRate()
                        > PerArrival.of(totals.waitingTimes(type), arrivals).value();
    }
}
