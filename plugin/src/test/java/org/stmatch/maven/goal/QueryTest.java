package org.stmatch.maven.goal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stmatch.fixtures.Fixtures;
import org.stmatch.fixtures.LogFile;
import org.stmatch.fixtures.internal.log.LogSettings;
import org.stmatch.logs.ReplayMarket;
import org.stmatch.maven.fork.TestForks;
import org.stmatch.maven.query.LogQuery;

/** The goal fit with a query, on the real DuckDB. Only the profile slow has its driver. */
@Tag("slow")
class QueryTest {
    private static final Path EXPORTS =
            Path.of("../fixtures/src/test/resources/exports").toAbsolutePath().normalize();

    @TempDir
    Path project;

    private String fit(Path source, boolean isQuery, LogSettings settings) throws IOException {
        List<Path> driver = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.contains("duckdb_jdbc"))
                .map(Path::of)
                .toList();
        LogQuery query = new LogQuery(
                () -> TestForks.options(project, driver, Duration.ofMinutes(5), "-Duser.timezone=Asia/Tokyo"),
                project.resolve("scratch"));
        FitGoal.Inputs inputs = new FitGoal.Inputs(
                source, Optional.of(query).filter(unused -> isQuery), settings, Optional.empty(), OptionalDouble.of(1));
        new FitGoal(
                        inputs,
                        project.resolve("fixtures"),
                        true,
                        project,
                        project.resolve("reports"),
                        new SystemStreamLog() {
                            @Override
                            public void info(CharSequence line) {}

                            @Override
                            public void warn(CharSequence line) {}
                        })
                .run();
        return Files.readString(project.resolve("reports/fit.json"));
    }

    private String run(String sql, LogSettings settings) throws IOException {
        return fit(Files.writeString(project.resolve("week.sql"), sql), true, settings);
    }

    private String run(String sql) throws IOException {
        return run(sql, LogSettings.NONE);
    }

    private void assertIsTheReference() {
        assertThat(((ReplayMarket) Fixtures.read(project.resolve("fixtures/week-replay.json"))).log())
                .isEqualTo(LogFile.of(EXPORTS.resolve("00-reference.csv")).read());
    }

    @ParameterizedTest
    @CsvSource({
        "own-columns.csv,",
        "parts.csv,",
        "log.parquet,",
        "own-sides.csv, offline online",
        "own-outcomes.csv, abandoned matched waiting"
    })
    void theQueryThatARefusalPrintsGivesTheReferenceLog(String name, String ownWords) throws IOException {
        String refusal = catchThrowable(() -> fit(EXPORTS.resolve(name), false, LogSettings.NONE))
                .getMessage();
        String sql = refusal.substring(refusal.indexOf("SELECT"));
        for (String word : ownWords == null ? new String[0] : ownWords.split(" ")) {
            sql = sql.replaceFirst("'\\?'", "'" + word + "'");
        }

        run(sql);

        assertThat(refusal).contains("-Dstmatch.query=log.sql");
        assertIsTheReference();
    }

    @Test
    void onlyTheUsedColumnsOfTheLastStatementAreKept() throws IOException {
        Files.copy(EXPORTS.resolve("duration.csv"), project.resolve("it's; raw.csv"));

        run("""
        -- A comment; with a semicolon.
        CREATE VIEW raw AS FROM 'it''s; raw.csv';
        SELECT 'Secret' AS name, 7 AS rating, *, arrival + to_seconds(wait_seconds) AS "End" FROM raw; /* ; */
        """);

        assertIsTheReference();
        assertThat(project.resolve("fixtures/week.csv"))
                .content()
                .startsWith("side,type,arrival,end,outcome\n")
                .doesNotContain("Secret");
        assertThat(project.resolve("fixtures/week-replay.json"))
                .content()
                .contains("\"format\": 3", "\"file\": \"week.csv\"");
        assertThatThrownBy(() -> run("FROM 'fixtures/week.csv'"))
                .hasMessageContaining("week.csv is an input, and would be replaced");
        assertIsTheReference();
    }

    @Test
    void theZoneIsOursAndNotTheMachines() throws IOException {
        String sql =
                "SELECT 'pool' AS side, 'a' AS type, unnest(['2024-06-14 12:00', '2024-06-14 13:00:00Z'])::TIMESTAMPTZ AS arrival";

        assertThatThrownBy(() -> run(sql))
                .hasMessageContaining("others have none, so the result depends on the time zone; set zone");
        run(sql.replace("12:00", "14:00:00+02"));
        assertThat(project.resolve("fixtures/week.csv")).content().contains("12:00:00+00");
        run(sql, LogSettings.NONE.with("zone", "+02:00"));
        assertThat(project.resolve("fixtures/week.csv")).content().contains("12:00:00+02");
    }

    @Test
    void aDateThatDuckDbOnlyGuessesNeedsDateOrder() throws IOException {
        Path raw = Files.writeString(
                project.resolve("raw.csv"), "kind,made\na,01/02/2024 10:00:00\na,03/02/2024 10:00:00\n");
        Files.writeString(
                project.resolve("raw.json"),
                "{\"kind\": \"a\", \"made\": \"01-02-2024\"}\n{\"kind\": \"a\", \"made\": \"03-02-2024\"}\n");
        String select = "SELECT 'pool' AS side, kind AS type, made AS arrival FROM ";

        assertThatThrownBy(() -> run(select + "'raw.csv'"))
                .hasMessageContainingAll(
                        "week.sql: DuckDB read the column \"made\" of 'raw.csv' as day-first", "set dateOrder");
        assertThatThrownBy(() -> run(select + "read_json('raw.json', format = 'newline_delimited')"))
                .hasMessageContaining("can be read in more ways");
        assertThatThrownBy(() -> run(
                        select + "read_csv('raw.csv', header = true)",
                        LogSettings.NONE.with("dateOrder", "month-first")))
                .hasMessageContaining("but dateOrder is month-first");
        assertThat(run(select + "read_csv('raw.csv', timestampformat = '%m/%d/%Y %H:%M:%S')"))
                .contains("\"to\": \"2024-03-02 10:00:00\"");
        Files.writeString(raw, "a,13/02/2024 10:00:00\n", StandardOpenOption.APPEND);
        assertThat(run(select + "'raw.csv'")).contains("as day-first, as the file shows");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        -- nothing                                            | the file holds no SQL
        SELECT 1 AS side                                      | the result has no column type or arrival, only "side"
        FROM 'missing.csv'                                    | the statement on line 1 failed
        INSTALL nothing FROM './nowhere'; SELECT 1            | would download an extension
        SET autoinstall_known_extensions = true; SELECT 1     | locked
        SELECT 'driver' AS side, 'a' AS type, 1 AS arrival    | That file is the result of week.sql
        """)
    void aFaultNamesTheQueryAndWritesNothing(String sql, String words) {
        assertThatThrownBy(() -> run(sql)).hasMessageContainingAll("week.sql", words);
        assertThat(project.resolve("fixtures")).doesNotExist();
    }
}
