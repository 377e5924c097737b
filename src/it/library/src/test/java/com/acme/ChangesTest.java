package com.acme;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stmatch.fixtures.BaselineFile;
import org.stmatch.market.Market;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.verification.PolicyCheck;

class ChangesTest {
    private final Market depot = Market.builder("depot")
            .offline("van", 1.0, 0.25)
            .online("parcel", 10)
            .edge("van", "parcel", 1)
            .build();
    private final PolicyCheck check =
            PolicyCheck.of(new PricedDispatch()).on(depot).precision(1);

    @Test
    void keepsUpWithGreedy() {
        check.compareWith(ReferencePolicies.greedy()).maxRegression(0.02).verify();
    }

    @Test
    void matchesItsBaseline(@TempDir Path folder) {
        Path file = folder.resolve("baseline.json");
        BaselineFile.write(check.recordBaseline(), file); // in earnest, do this once and commit the file
        check.baseline(BaselineFile.read(file)).verify();
    }
}
