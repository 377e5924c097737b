package org.stmatch.verification.internal.bound;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stmatch.Bracket;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.logs.internal.LoggedMatches;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.hindsight.ReplayHindsight;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Benchmark;

/** Bounds a fixture whose runs play a log. The LPs do not hold there, so the bound is the best matching in hindsight. */
final class LogCertifier {
    private static final double NOTABLE_SHARE = 0.1;

    private LogCertifier() {}

    static BoundedFixture certify(Scenario scenario, LogRows log, double alpha, Runnable progress) {
        Market market = scenario.rates();
        ReplayHindsight hindsight =
                ReplayHindsight.of(market, log, BenchmarkMethod.SEED, alpha, ReplayHindsight.STEPS, progress);
        Interval gain = hindsight.gain();
        if (!(gain.estimate() > 0)) {
            throw new IllegalArgumentException("even hindsight earns nothing on the log of " + market.name()
                    + ", so every policy would pass; check its edges, and that its two sides overlap in time");
        }
        Optional<LoggedMatches> logged = LoggedMatches.of(market, log);
        List<String> notes = new ArrayList<>();
        logged.ifPresent(matches -> notes.add(matches.describe() + ": "
                + Figures.range(matches.gain(), value -> Figures.fixed(value / gain.upper(), 3)) + " of hindsight"));
        if (hindsight.extrapolated() >= NOTABLE_SHARE) {
            notes.add(Figures.percent(hindsight.extrapolated(), 0)
                    + " of the offline rows outlast every wait that the log shows, and then leave at"
                    + " the fixture's departure rate; a policy that keeps them waiting longer is judged on that"
                    + " assumption");
        }
        notes.add(
                "no share of hindsight is proved on a log, and the interval says nothing of another period's traffic");
        BenchmarkMethod.of(Benchmark.HINDSIGHT)
                .widthNote(new Bracket(gain.lower(), gain.upper()))
                .ifPresent(notes::add);
        return new BoundedFixture(
                scenario,
                Benchmark.HINDSIGHT,
                gain.upper(),
                true,
                Benchmark.HINDSIGHT.defaultMinRatio(),
                0,
                hindsight.matchRates(),
                logged.map(LoggedMatches::gain),
                Optional.empty(),
                List.copyOf(notes));
    }
}
