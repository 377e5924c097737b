package org.stmatch.maven.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.stmatch.Bracket;
import org.stmatch.Interval;
import org.stmatch.internal.Figures;
import org.stmatch.market.Market;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.simulation.internal.scenario.StreamName;
import org.stmatch.verification.Benchmark;
import org.stmatch.verification.Diagnosis;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.bound.BoundedFixture;
import org.stmatch.verification.internal.model.DiagnosisData;
import org.stmatch.verification.internal.model.FixtureJob;
import org.stmatch.verification.internal.model.GateSettings;
import org.stmatch.verification.internal.model.MeasureOutcome;
import org.stmatch.verification.internal.model.PolicyOutcome;
import org.stmatch.verification.internal.model.ServiceChange;
import org.stmatch.verification.internal.model.ServiceOutcome;
import org.stmatch.verification.internal.model.ServiceProfile;
import org.stmatch.verification.internal.model.TargetOutcome;
import org.stmatch.verification.internal.model.TypeOutcome;
import org.stmatch.verification.internal.targets.TargetSpec;
import org.stmatch.verification.internal.targets.TypeTarget;

/** Made-up results, so that each format can be held to figures that are known beforehand. */
public final class Results {
    public static final double MIN_RATIO = Benchmark.ONLINE_LP.defaultMinRatio();
    public static final String REPLAY = "mvn stmatch:verify -Dstmatch.policies=com.acme.Van";

    private Results() {}

    public static Interval around(double estimate) {
        return new Interval(estimate, estimate - 0.002, estimate + 0.002);
    }

    public static PolicyOutcome measured(String policy, String fixture, double ratio) {
        return measured(
                policy,
                fixture,
                ratio < MIN_RATIO ? Verdict.FAIL : Verdict.PASS,
                "earns " + Figures.fixed(ratio, 3) + "\nmost of the gap: express",
                ratio,
                Optional.empty(),
                diagnosis("zone ", 2));
    }

    public static PolicyOutcome measured(
            String policy,
            String fixture,
            Verdict verdict,
            String message,
            double ratio,
            Optional<Interval> change,
            Diagnosis diagnosis) {
        return measured(policy, fixture, verdict, message, ratio, change, diagnosis, ServiceOutcome.NONE);
    }

    public static PolicyOutcome measured(
            String policy,
            String fixture,
            Verdict verdict,
            String message,
            double ratio,
            Optional<Interval> change,
            Diagnosis diagnosis,
            ServiceOutcome service) {
        return new PolicyOutcome(
                policy,
                fixture,
                verdict,
                message,
                Benchmark.ONLINE_LP,
                20,
                MIN_RATIO,
                3_000_000_000L,
                1_000_000_000L,
                1900,
                change.isPresent() && verdict == Verdict.PASS ? 0.2014 : 0,
                Optional.of(around(20 * ratio)),
                Optional.of(around(ratio)),
                change,
                Optional.empty(),
                Optional.empty(),
                Optional.of(new Bracket(0.95, 0.95)),
                service,
                Optional.of(diagnosis),
                List.of(),
                Optional.empty());
    }

    /** One type, which is served less than before and has two targets. */
    public static ServiceOutcome service(String type, Verdict verdict) {
        Optional<String> unit = Optional.of("minute");
        ServiceProfile before = new ServiceProfile(
                0.9, ServiceProfile.LEVELS.stream().map(level -> 10 * level).toList());
        ServiceProfile now = new ServiceProfile(
                0.6, ServiceProfile.LEVELS.stream().map(level -> 20 * level).toList());
        BiFunction<TargetSpec, Interval, TargetOutcome> target = (spec, value) -> TargetOutcome.of(
                new TypeTarget(spec, Optional.of(new StreamName(type, "left", type)), List.of(0)),
                verdict,
                value,
                false,
                unit);
        Optional<String> none = Optional.empty();
        return new ServiceOutcome(
                List.of(new TypeOutcome(
                        type,
                        Optional.of("left"),
                        type,
                        1,
                        around(0.6),
                        Optional.of(around(10)),
                        now,
                        Optional.of(new ServiceChange(around(-0.3), Optional.of(around(0.4)), before, now, true)),
                        Optional.empty())),
                List.of(new MeasureOutcome(
                        type,
                        around(31),
                        now.waits(),
                        Optional.of(new MeasureOutcome.Change(around(0.25), before.waits(), now.waits(), true)))),
                List.of(
                        target.apply(
                                new TargetSpec(none, Optional.of(type), none, "served", Optional.empty(), true, 0.8),
                                around(0.6)),
                        target.apply(
                                new TargetSpec(none, Optional.of(type), none, "wait", Optional.of(0.95), false, 5),
                                around(19))),
                Optional.of(new ServiceOutcome.UnseenLoss(type, 0.31, 0.014, false)),
                unit);
    }

    public static PolicyOutcome unmeasured(String policy, String fixture, Verdict verdict, String message) {
        BoundedFixture target = new BoundedFixture(
                Scenario.of(Market.builder(fixture).build()),
                Benchmark.ONLINE_LP,
                20,
                MIN_RATIO,
                0,
                new double[0],
                List.of());
        return PolicyOutcome.unmeasured(
                policy, new FixtureJob(target, MIN_RATIO, GateSettings.defaults()), verdict, message);
    }

    /** Every online type earns 1 of a planned 3, and the last has lost the most since the baseline. */
    public static Diagnosis diagnosis(String prefix, int types) {
        List<Diagnosis.OnlineRow> online = new ArrayList<>();
        List<Diagnosis.EdgeRow> edges = new ArrayList<>();
        List<Diagnosis.OfflineRow> offline = new ArrayList<>();
        for (int index = 0; index < types; index++) {
            String name = prefix + index;
            online.add(new Diagnosis.OnlineRow(name, 1, 3, 0.25, Double.NaN, OptionalDouble.of(-0.001 * index)));
            edges.add(new Diagnosis.EdgeRow(name, name, 2, 0.5, 1.5));
            offline.add(new Diagnosis.OfflineRow(name, 0.5, 0.25, Double.POSITIVE_INFINITY, 4));
        }
        return new DiagnosisData("most of the gap: " + prefix, online, edges.subList(0, Math.min(200, types)), offline);
    }

    public static VerifyReport.Builder with(PolicyResult... results) {
        VerifyReport.Builder report = VerifyReport.builder().settings(GateSettings.defaults());
        Arrays.stream(results).forEach(result -> report.result(result, REPLAY));
        return report;
    }

    /** One result of each verdict. */
    public static VerifyReport mixed() {
        return with(
                        measured("com.acme.Van", "depot", 0.9),
                        measured("com.acme.Van", "save-it-for-later", 0.154),
                        unmeasured("com.acme.Van", "slow", Verdict.INCONCLUSIVE, "raise maxArrivals"),
                        unmeasured("com.acme.Hangs", "depot", Verdict.ERROR, "timed out"))
                .build();
    }
}
