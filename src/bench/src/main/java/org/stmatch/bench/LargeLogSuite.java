package org.stmatch.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.stmatch.fixtures.LogFile;
import org.stmatch.fixtures.StandardFixtures;
import org.stmatch.fixtures.SyntheticLogs;
import org.stmatch.internal.ArrayMath;
import org.stmatch.internal.Figures;
import org.stmatch.logs.EventLog;
import org.stmatch.logs.LogFit;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.market.Market;
import org.stmatch.market.OfflineType;
import org.stmatch.market.OnlineType;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.SamplePath;
import org.stmatch.verification.PolicyCheck;
import org.stmatch.verification.Verdict;

/** What it costs to read, fit and replay a long log. */
final class LargeLogSuite {
    private static final double ROWS = 5e6;

    private LargeLogSuite() {}

    static void run() {
        Table.start(
                "A log of greedy on the taxis",
                List.of("rows", "MB", "seconds to read and fit", "seconds to check", "verdict"));
        Market taxis = StandardFixtures.named("manhattan-taxis");
        try {
            Path file = Files.createTempFile("stmatch-bench", ".csv");
            try {
                write(taxis, file);
                measure(taxis, file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(Market market, Path file) {
        double rowsPerHour = ArrayMath.sum(market.offlineTypes(), OfflineType::arrivalRate)
                + ArrayMath.sum(market.onlineTypes(), OnlineType::arrivalRate);
        SamplePath path = SyntheticLogs.of(market, 1).path(ROWS / rowsPerHour);
        SyntheticLogs.write(
                SyntheticLogs.logOf(path, ReferencePolicies.greedy().plan(market)), LocalDate.of(2020, 1, 1), file);
    }

    private static void measure(Market market, Path file) throws IOException {
        long start = System.nanoTime();
        EventLog log = LogFile.of(file).read();
        LogFit.of(log).warnings();
        String fitted = CheckCostSuite.secondsSince(start);
        start = System.nanoTime();
        Verdict verdict = PolicyCheck.of(ReferencePolicies.greedy())
                .on(ReplayMarket.of(market, log))
                .precision(1)
                .report()
                .verdict();
        Table.row(List.of(
                Figures.count(log.size()),
                Figures.count(Files.size(file) / 1_000_000),
                fitted,
                CheckCostSuite.secondsSince(start),
                verdict.name()));
    }
}
