package org.stmatch.maven.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.Interval;
import org.stmatch.fixtures.Fixtures;
import org.stmatch.market.GeneralMarket;
import org.stmatch.market.Market;
import org.stmatch.market.MarketModel;
import org.stmatch.market.PoolMarket;
import org.stmatch.maven.fork.Processes;
import org.stmatch.policy.Matchmaker;
import org.stmatch.policy.Node;
import org.stmatch.policy.Pool;
import org.stmatch.policy.PoolPlan;
import org.stmatch.policy.PoolPolicy;
import org.stmatch.verification.Baseline;
import org.stmatch.verification.PolicyCheck;
import org.stmatch.verification.PolicyResult;
import org.stmatch.verification.Target;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.program.Program;
import org.stmatch.verification.internal.program.ProgramPolicies;

/** Real processes, which need python3. */
@Tag("slow")
class ProgramsTest {
    private static final String SCRIPT =
            Path.of("src/test/resources/programs/faulty.py").toAbsolutePath().toString();
    private static final GeneralMarket PLAYERS =
            GeneralMarket.builder("players").type("a", 2, 1).link("a", "a", 1).build();
    private static final Market VANS = Market.builder("vans")
            .offline("van", 3, 1)
            .online("parcel", 1)
            .edge(0, 0, 1)
            .build();

    @TempDir
    Path folder;

    private static PolicyResult check(Command command, String kind, MarketModel market) {
        Function<MarketModel, Program> programs = played -> new ProgramProcesses(command, played, line -> {});
        PolicyCheck check = kind.equals("pool")
                ? PolicyCheck.ofPool(ProgramPolicies.pool(programs))
                : PolicyCheck.of(ProgramPolicies.matching(programs));
        return check.on(market)
                .minRatio(0.2)
                .precision(1)
                .threads(2)
                .report()
                .results()
                .get(0);
    }

    private PolicyResult doing(String kind, String action) {
        // Only a program that never replies gets a short limit, so the machine's speed cannot matter.
        Duration limit = Duration.ofSeconds(action.contains("sleep") ? 3 : 120);
        return check(
                new Command(List.of("python3", SCRIPT, kind, action, folder.toString()), limit),
                kind,
                kind.equals("pool") ? PLAYERS : VANS);
    }

    @AfterEach
    void noProcessIsLeft() throws Exception {
        try (Stream<Path> noted = Files.list(folder)) {
            for (Path file : noted.toList()) {
                Optional<ProcessHandle> process = ProcessHandle.of(
                        Long.parseLong(file.getFileName().toString().substring("pid-".length())));
                assertThat(process.isEmpty() || Processes.endsSoon(process.get()))
                        .as("%s has ended", file)
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            raise KeyError('no such mode')                  | ended with exit code 1  | > KeyError: 'no such mode'
            leave_a_child(); os._exit(0)                    | ended with exit code 0  | it must reply to every event
            os.close(1); input()                            | closed its standard output | one line of JSON
            leave_a_child(); time.sleep(600)                | gave no reply in 3 s    | flush it
            print('{}', end='', flush=True); time.sleep(600) | it wrote: {}           | end each reply with a newline
            say('debug: 3 waiting'); reply = None           | it wrote: debug: 3 waiting | print all else to standard error
            say(''); reply = None                           | is not one JSON object  | it wrote: an empty line
            os.write(1, b'{}' + bytes([10]) + b'{}' + bytes([10])) | more than one line for an event | one line of JSON
            say('x' * 20_000_000)                           | longer than the limit of 16 MiB | it wrote: ...
            reply = {'match': [[9, 10]]}                    | unknown key "match"     | the keys are matches, wakeAt and record
            """)
    void aProgramThatFailsIsAnErrorThatShowsTheEventAndTheRemedy(String action, String cause, String detail) {
        PolicyResult result = doing("pool", action);

        assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(result.message())
                .contains(cause, detail, "it was sent: {\"event\":\"arrived\"", "\"node\":10,")
                .hasSizeLessThan(2000);
    }

    /** The extra line comes alone, so it is taken for the reply, and all later ones are shifted. */
    @ParameterizedTest
    @ValueSource(strings = {"pool", "matching"})
    void aSecondReplyIsAnErrorAndNeverAVerdictOnTheMatches(String kind) {
        PolicyResult result = doing(kind, "say('{}'); __import__('select').select([0], [], [])");

        assertThat(result.verdict()).as(result.message()).isEqualTo(Verdict.ERROR);
        assertThat(result.message()).containsPattern("wrote more (lines than it was sent|than one line)");
    }

    @Test
    void aMissingProgramIsNamed() {
        assertThat(check(new Command(List.of("no-such-matcher"), Duration.ofMinutes(1)), "pool", PLAYERS)
                        .message())
                .contains("the program \"no-such-matcher\" could not be started", "on the PATH");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pool     | reply = {'matches': [[10, 777]]}            | matched node 777, which is not waiting
            pool     | reply = {'matches': [[10, 10]]}             | matched node 10 with itself
            pool     | reply = {'wakeAt': 0.001}                   | which is in the past
            pool     | reply['record'] = {'gap': [float('nan')]}   | the measure "gap" was given NaN
            matching | reply = {'matches': [[10, 9]]}              | only match the online node that has just arrived
            matching | reply = {'wakeAt': 1e9}                     | only a program of the kind pool has a timer
            matching | reply['record'] = {'gap': [None]}           | the measure "gap" was given NaN
            """)
    void anIllegalActionIsAFail(String kind, String action, String cause) {
        PolicyResult result = doing(kind, action);

        assertThat(result.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(result.message()).contains(cause, "at time ").doesNotContain("Exception");
    }

    @Test
    void aDispatcherGivesTheFiguresOfItsTwinHoweverItChattersOrLingers() {
        PolicyResult twin = PolicyCheck.of(market -> random -> (type, queues) -> queues.oldest(0))
                .on(VANS)
                .minRatio(0.2)
                .precision(1)
                .report()
                .results()
                .get(0);

        assertThat(doing("matching", "print('linger ' * 2000, file=sys.stderr)"))
                .isEqualTo(twin);
    }

    @Test
    void theLobbyInPythonGivesTheFiguresOfItsTwinToTheLastDigit() {
        Path project = Path.of("../src/it/python-lobby").toAbsolutePath();
        Command command =
                new Command(List.of("python3", project.resolve("lobby.py").toString()), Duration.ofMinutes(2));
        Function<PoolPolicy, PolicyCheck> check = policy -> PolicyCheck.ofPool(policy)
                .named("lobby")
                .on(Fixtures.readModel(project.resolve("src/test/stmatch/evening.json")))
                .target(Target.measure("ratingGap").quantile(0.5).atMost(400))
                .maxServiceLoss(0)
                .baselineArrivals(10_000)
                .precision(1);
        Baseline ofTwin = check.apply(JavaLobby::new).recordBaseline();

        PolicyResult twin =
                check.apply(JavaLobby::new).baseline(ofTwin).report().results().get(0);

        assertThat(twin.verdict()).isEqualTo(Verdict.PASS);
        assertThat(twin.measures().get(0).lateChange()).contains(new Interval(0, 0, 0));
        assertThat(check.apply(ProgramPolicies.pool(market -> new ProgramProcesses(command, market, line -> {})))
                        .baseline(ofTwin)
                        .report()
                        .results())
                .containsExactly(twin);
    }

    private record JavaLobby(PoolMarket market) implements PoolPlan {
        private static double rating(Node node) {
            return 1000 + 1000 * (node.seed() / 0x1p53);
        }

        @Override
        public Matchmaker start(RandomGenerator random) {
            return new Matchmaker() {
                @Override
                public void arrived(Node node, Pool pool) {
                    if (node.id() == 0) {
                        pool.wakeAt(pool.now() + 10);
                    }
                }

                @Override
                public void wake(Pool pool) {
                    for (int mode = 0; mode < market.types().size(); mode++) {
                        List<Node> nodes = pool.waiting(mode).stream()
                                .limit(pool.size(mode) / 2 * 2L)
                                .sorted(Comparator.comparingDouble(JavaLobby::rating))
                                .toList();
                        for (int index = 0; index < nodes.size(); index += 2) {
                            pool.match(nodes.get(index), nodes.get(index + 1));
                            pool.record("ratingGap", rating(nodes.get(index + 1)) - rating(nodes.get(index)));
                        }
                    }
                    pool.wakeAt(pool.now() + 10);
                }
            };
        }
    }
}
