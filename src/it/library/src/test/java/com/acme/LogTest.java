package com.acme;

import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stmatch.fixtures.LogFile;
import org.stmatch.fixtures.SyntheticLogs;
import org.stmatch.logs.EventLog;
import org.stmatch.logs.LogFit;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.market.Market;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.simulation.SamplePath;
import org.stmatch.verification.PolicyCheck;

class LogTest {
    private final Market depot = Market.builder("depot")
            .offline("van", 2, 1)
            .online("parcel", 2)
            .edge("van", "parcel", 1)
            .build();

    @Test
    void passesOnAGeneratedWeek(@TempDir Path folder) {
        Path file = folder.resolve("trips.csv");
        SamplePath week =
                SyntheticLogs.of(depot, 1).rushHours(0.8).patienceShape(0.6).path(168);
        EventLog logged = SyntheticLogs.logOf(week, ReferencePolicies.greedy().plan(depot));
        SyntheticLogs.write(logged, LocalDate.of(2024, 6, 3), file);

        EventLog log = LogFile.of(file).timeUnit("hour").read();
        Market fitted = LogFit.of(log).market("trips").edge("van", "parcel", 1).build();
        PolicyCheck.of(new PricedDispatch())
                .on(ReplayMarket.of(fitted, log))
                .precision(1)
                .verify();
    }
}
