package org.stmatch.bench;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.stmatch.internal.Figures;
import org.stmatch.internal.RandomStream;
import org.stmatch.sampling.PivotalSampler;
import org.stmatch.sampling.SubsetSampler;

/** Times the pivotal sampler in JMH, beside one independent coin for each entry: the least that a sampler can do. */
@State(Scope.Thread)
public class SamplerBenchmark {
    @Param({"10", "1000", "1000000"})
    public int length;

    private final SubsetSampler pivotal = new PivotalSampler();
    private final RandomGenerator random = RandomStream.of(1);
    private double[] probabilities = {};

    @Setup
    public void drawProbabilities() {
        probabilities = DoubleStream.generate(random::nextDouble).limit(length).toArray();
    }

    @Benchmark
    public int[] pivotal() {
        return pivotal.sample(probabilities, random);
    }

    @Benchmark
    public int[] coins() {
        int[] chosen = new int[probabilities.length];
        int size = 0;
        for (int index = 0; index < probabilities.length; index++) {
            if (random.nextDouble() < probabilities[index]) {
                chosen[size++] = index;
            }
        }
        return Arrays.copyOf(chosen, size);
    }

    static void run() {
        Map<Integer, Map<String, Double>> byLength = new TreeMap<>();
        for (RunResult result : results()) {
            int length = Integer.parseInt(result.getParams().getParam("length"));
            byLength.computeIfAbsent(length, unused -> new HashMap<>())
                    .put(
                            result.getPrimaryResult().getLabel(),
                            result.getPrimaryResult().getScore() / length);
        }
        Table.start(
                "Pivotal sampler (nanoseconds an entry)",
                List.of("entries", "pivotal", "independent coins", "pivotal / coins"));
        byLength.forEach((length, times) -> {
            double pivotal = Objects.requireNonNull(times.get("pivotal"));
            double coins = Objects.requireNonNull(times.get("coins"));
            Table.row(List.of(
                    Figures.count(length),
                    Figures.significant(pivotal, 3),
                    Figures.significant(coins, 3),
                    Figures.significant(pivotal / coins, 2)));
        });
    }

    private static Collection<RunResult> results() {
        try {
            return new Runner(new OptionsBuilder()
                            .include(SamplerBenchmark.class.getName())
                            .mode(Mode.AverageTime)
                            .timeUnit(TimeUnit.NANOSECONDS)
                            .forks(1)
                            .warmupIterations(3)
                            .warmupTime(TimeValue.milliseconds(500))
                            .measurementIterations(5)
                            .measurementTime(TimeValue.milliseconds(500))
                            .verbosity(VerboseMode.SILENT)
                            .shouldFailOnError(true)
                            .build())
                    .run();
        } catch (RunnerException e) {
            throw new IllegalStateException("JMH could not run the sampler benchmark", e);
        }
    }
}
