package org.stmatch.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.stat.StatUtils;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.PoolMarket;
import org.stmatch.maven.command.Command;
import org.stmatch.maven.command.ProgramProcesses;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.simulation.internal.Run;
import org.stmatch.simulation.internal.RunFactory;
import org.stmatch.simulation.internal.RunMeter;
import org.stmatch.simulation.internal.Simulator;
import org.stmatch.simulation.internal.scenario.Scenario;
import org.stmatch.verification.internal.program.ProgramPolicies;

/** What an event costs through the pipe to a program, beside a bare round trip to the same interpreter. */
final class PipeSuite {
    private static final int ROUNDS = 9;
    private static final int EVENTS = 50_000;
    private static final String LINE =
            "{\"event\":\"arrived\",\"time\":1234.5678901234567,\"node\":1234,\"type\":\"player\",\"side\":\"pool\",\"seed\":4184139438078409}\n";

    private static final String ECHO = """
            import sys
            for line in sys.stdin:
                sys.stdout.write('{"kind": "pool"}\\n' if '"hello"' in line else '{}\\n')
                sys.stdout.flush()
            """;

    private static final String GREEDY = """
            import json, sys
            for line in sys.stdin:
                event, reply = json.loads(line), {}
                if event["event"] == "hello":
                    reply = {"kind": "pool"}
                elif event["event"] == "arrived" and waiting is not None:
                    reply, waiting = {"matches": [[waiting, event["node"]]], "record": {"gap": [1.5]}}, None
                else:
                    waiting = event["node"] if event["event"] == "arrived" else None
                sys.stdout.write(json.dumps(reply) + "\\n")
                sys.stdout.flush()
            """;

    private PipeSuite() {}

    static void run() {
        double[][] micros = new double[3][ROUNDS];
        // In turns, so that a busy moment of the machine meets all three alike.
        for (int round = 0; round < ROUNDS; round++) {
            micros[0][round] = bare();
            micros[1][round] = throughRun(ECHO);
            micros[2][round] = throughRun(GREEDY);
        }
        Table.start(
                "An event to python3 and back, as the median of " + ROUNDS + " rounds",
                List.of("way", "microseconds", "times the bare trip"));
        List<String> ways = List.of(
                "a fixed line to a program that echoes",
                "a run's event to the same program",
                "a run's event to one that parses, matches and records");
        for (int way = 0; way < ways.size(); way++) {
            double median = StatUtils.percentile(micros[way], 50);
            Table.row(ways.get(way), median, median / StatUtils.percentile(micros[0], 50));
        }
    }

    private static double bare() {
        try {
            Process process = new ProcessBuilder("python3", "-c", ECHO).start();
            byte[] line = LINE.getBytes(StandardCharsets.UTF_8);
            try (OutputStream input = process.getOutputStream();
                    BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
                long start = 0;
                for (int event = -1; event < EVENTS; event++) {
                    start = event == 0 ? System.nanoTime() : start;
                    input.write(line);
                    input.flush();
                    Objects.requireNonNull(output.readLine());
                }
                return (System.nanoTime() - start) / 1e3 / EVENTS;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Counts all that a check does for an event: the simulation, writing the line, reading the reply and applying it.
     */
    private static double throughRun(String script) {
        GeneralMarket market = GeneralMarket.builder("players")
                .type("player", 1, 0.2)
                .link("player", "player", 1)
                .build();
        Command command = new Command(List.of("python3", "-c", script), Duration.ofMinutes(1));
        PoolPolicy policy = ProgramPolicies.pool(played -> new ProgramProcesses(command, played, line -> {}));
        try (RunFactory plan = RunFactory.ofPool(policy.plan(PoolMarket.of(market)));
                Run run = new Simulator(Scenario.of(market)).start(plan, 1, 0, EVENTS, RunMeter.unwatched())) {
            long start = System.nanoTime();
            run.advanceTo(EVENTS);
            return (System.nanoTime() - start) / 1e3 / (run.arrivals(0) + run.abandonments(0));
        }
    }
}
