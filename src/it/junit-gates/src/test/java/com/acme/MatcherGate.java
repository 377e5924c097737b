package com.acme;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.stmatch.fixtures.BaselineFile;
import org.stmatch.fixtures.Fixtures;
import org.stmatch.reference.ReferencePolicies;
import org.stmatch.testing.PolicyTests;
import org.stmatch.verification.PolicyCheck;

public class MatcherGate {
    private static final Path BASELINE = Path.of("src/test/stmatch-baseline.json");
    private static final PolicyCheck CHECK = PolicyCheck.of(ReferencePolicies.greedy()) // your policy
            .named("matcher")
            .on(Fixtures.readAll(List.of(Path.of("src/test/stmatch"))))
            .maxServiceLoss(0.02)
            .precision(1);

    @TestFactory
    Stream<DynamicTest> gates() {
        return PolicyTests.of(CHECK.baseline(BaselineFile.read(BASELINE)));
    }

    public static void main(String[] arguments) {
        BaselineFile.write(CHECK.recordBaseline(), BASELINE);
    }
}
