package org.stmatch.verification.internal.bound;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.stmatch.Bracket;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.logs.internal.FitWarnings;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.logs.internal.LoggedMatches;
import org.stmatch.logs.internal.LoggedService;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.hindsight.ReplayHindsight;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.Benchmark;

/**
 * Bounds a fixture whose runs play a log. The LPs do not hold there, so the bound is the best matching in hindsight.
 */
final class LogCertifier {
    private static final double NOTABLE_SHARE = 0.1;
    private static final double ROUND_OFF = 1e-6;

    private LogCertifier() {}

    static BoundedFixture certify(Scenario scenario, LogRows log, double alpha, Runnable progress) {
        Market market = scenario.rates();
        ReplayHindsight hindsight =
                ReplayHindsight.of(market, log, BenchmarkMethod.SEED, alpha, ReplayHindsight.STEPS, progress);
        Interval gain = hindsight.gain();
        if (!(gain.estimate() > 0)) {
            throw new IllegalArgumentException("even hindsight earns nothing on the log of " + market.name()
                    + ", so every policy would pass; check its edges,"
                    + " and that rows which can be matched overlap in time");
        }
        Optional<LoggedMatches> logged = LoggedMatches.of(market, log);
        List<String> notes = new ArrayList<>();
        logged.ifPresent(matches -> notes.add(matches.describe() + ": "
                + Figures.range(matches.gain(), value -> Figures.fixed(value / gain.upper(), 3)) + " of hindsight"));
        if (hindsight.extrapolated() >= NOTABLE_SHARE) {
            notes.add(Figures.percent(hindsight.extrapolated(), 0)
                    + " of the waiting rows outlast every wait that the log shows, and then leave at"
                    + " the fixture's departure rate; a policy that keeps them waiting longer is judged on that"
                    + " assumption");
        }
        FitWarnings fit = FitWarnings.of(market, log);
        if (!fit.missedByRates().isEmpty()) {
            notes.add("the log has " + Figures.some(fit.missedByRates(), Integer.MAX_VALUE, topic -> topic)
                    + ", which a replay keeps and the fitted rates miss");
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
                new LogFindings(
                        logged.map(LoggedMatches::gain),
                        logged.map(matches -> LoggedService.byStream(market, log, matches))
                                .orElse(Map.of()),
                        Stream.concat(
                                        logged.stream().flatMap(matches -> misfits(matches, gain.upper(), log)),
                                        fit.onReplay().stream())
                                .toList()),
                Optional.empty(),
                List.copyOf(notes));
    }

    /** Returns the signs that the logged matcher played by other rules than a replay has. */
    private static Stream<String> misfits(LoggedMatches logged, double bound, LogRows log) {
        double ratio = logged.gain().lower() / bound;
        return Stream.of(
                        Optional.of("the log beats the bound: its own matcher earned "
                                        + (logged.gain().upper() > logged.gain().lower() ? "at least " : "")
                                        + Figures.fixed(ratio, 3)
                                        + " of hindsight, so the replay does not describe this"
                                        + " market. Rows were matched that the replay keeps apart; "
                                        + (log.types().everyoneWaits()
                                                ? "check their times, and that the log has both rows of each match"
                                                : "if online arrivals can wait, make the sides left and right"))
                                .filter(text -> ratio > 1 + ROUND_OFF),
                        logged.unlinkedWarning())
                .flatMap(Optional::stream);
    }
}
