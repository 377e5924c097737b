package org.stmatch.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Runs suites by name. Each prints Markdown to standard output. */
public final class Benchmarks {
    private Benchmarks() {}

    private static Map<String, Runnable> suites() {
        Map<String, Runnable> suites = new LinkedHashMap<>();
        suites.put("lp", LpSuite::besidePeers);
        suites.put("lp-scaling", LpSuite::scaling);
        suites.put("pool-lp", LpSuite::pools);
        suites.put("simulator", SimulatorSuite::run);
        suites.put("release", ReleaseSuite::run);
        suites.put("sampler", SamplerBenchmark::run);
        suites.put("sampler-checks", SamplerCheckSuite::run);
        suites.put("policies", PolicySuite::onStandardFixtures);
        suites.put("shares", PolicySuite::sharesOfOptimum);
        suites.put("hunts", PolicySuite::hunts);
        suites.put("estimators", EstimatorSuite::run);
        suites.put("decisions", CheckCostSuite::decisions);
        suites.put("slow-policies", CheckCostSuite::slowPolicies);
        suites.put("changes", ChangeCostSuite::run);
        suites.put("service", ChangeCostSuite::service);
        suites.put("standard-suite", CheckCostSuite::standardSuite);
        suites.put("large-market", CheckCostSuite::largeMarket);
        suites.put("hindsight", HindsightSuite::besidePeers);
        suites.put("hindsight-scaling", HindsightSuite::scaling);
        suites.put("penalised-small", PenalisedSuite::onSmallMarkets);
        suites.put("penalised-large", PenalisedSuite::onLargeMarkets);
        suites.put("replays", LogSuite::run);
        suites.put("large-log", LargeLogSuite::run);
        suites.put("pool-logs", PoolLogSuite::run);
        suites.put("pipe", PipeSuite::run);
        return suites;
    }

    /** Takes the names of suites, separated by commas or spaces. No name, or {@code all}, runs every suite. */
    public static void main(String[] arguments) {
        Map<String, Runnable> suites = suites();
        String wanted = String.join(",", arguments).strip();
        List<String> names = wanted.isEmpty() || wanted.equals("all")
                ? List.copyOf(suites.keySet())
                : List.of(wanted.split("[,\\s]+"));
        List<Runnable> chosen = new ArrayList<>();
        for (String name : names) {
            Runnable suite = suites.get(name);
            if (suite == null) {
                throw new IllegalArgumentException(
                        "there is no suite \"" + name + "\"; set bench.suites to some of " + suites.keySet());
            }
            chosen.add(suite);
        }
        Runtime runtime = Runtime.getRuntime();
        System.out.printf(
                Locale.ROOT,
                "Java %s on %s, %d cores, heap of %d MiB%n",
                Runtime.version(),
                System.getProperty("os.arch"),
                runtime.availableProcessors(),
                runtime.maxMemory() >> 20);
        chosen.forEach(Runnable::run);
    }
}
