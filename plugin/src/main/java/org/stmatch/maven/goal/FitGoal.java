package org.stmatch.maven.goal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.maven.plugin.logging.Log;
import org.stmatch.fixtures.Fixtures;
import org.stmatch.fixtures.internal.log.LoadedLog;
import org.stmatch.fixtures.internal.log.LogReader;
import org.stmatch.fixtures.internal.log.LogSettings;
import org.stmatch.fixtures.internal.market.JsonFixtureWriter;
import org.stmatch.fixtures.internal.market.LogReference;
import org.stmatch.fixtures.internal.market.RewardsReader;
import org.stmatch.fixtures.internal.text.AtomicFile;
import org.stmatch.fixtures.internal.text.FileLimits;
import org.stmatch.fixtures.internal.text.FileProblemsException;
import org.stmatch.fixtures.internal.text.FileRetry;
import org.stmatch.fixtures.internal.text.TypedText;
import org.stmatch.internal.Figures;
import org.stmatch.internal.Reason;
import org.stmatch.logs.LogFit;
import org.stmatch.logs.internal.LogRows;
import org.stmatch.logs.internal.LogTypes;
import org.stmatch.logs.internal.LoggedMatches;
import org.stmatch.logs.internal.TimeAxis;
import org.stmatch.market.Edge;
import org.stmatch.market.MarketModel;
import org.stmatch.market.internal.MarketParts;
import org.stmatch.maven.query.LogQuery;
import org.stmatch.maven.query.StarterQuery;
import org.stmatch.maven.report.FitReport;
import org.stmatch.maven.report.text.ConsoleReport;
import org.stmatch.maven.report.text.FitTable;
import org.stmatch.simulation.internal.scenario.Scenario;

/**
 * The goal {@code fit}: reads a log, and writes its two fixtures and its report.
 *
 * @param folder where the fixtures go
 * @param basedir what paths in messages are relative to
 */
public record FitGoal(Inputs inputs, Path folder, boolean overwrite, Path basedir, Path reports, Log log) {
    private static final int PROBLEMS_BEFORE_ADVICE = 10;

    /**
     * The files to read, and how.
     *
     * @param source the log, or the file of SQL if there is a query to run it
     */
    public record Inputs(
            Path source,
            Optional<LogQuery> query,
            LogSettings settings,
            Optional<Path> rewards,
            OptionalDouble meanPatience) {}

    public void run() throws IOException {
        String name = nameOf(inputs.source());
        Path fitted = folder.resolve(name + ".json");
        Path replay = folder.resolve(name + "-replay.json");
        Path kept = inputs.query().isPresent() ? folder.resolve(name + ".csv") : inputs.source();
        List<Path> written = inputs.query().isPresent() ? List.of(fitted, replay, kept) : List.of(fitted, replay);
        requireRoom(written);
        log.info(
                ConsoleReport.oneLine((inputs.query().isPresent() ? "Running " : "Reading ") + typed(inputs.source())));
        LogQuery.Export export = inputs.query().isPresent()
                ? inputs.query().get().run(inputs.source(), inputs.settings(), name + ".csv", log::info)
                : new LogQuery.Export(inputs.source(), List.of(), List.of());
        requireNoInput(written, export.inputs());
        LoadedLog loaded = read(export.log());
        LogFit fit = fit(loaded);
        TimeAxis axis = loaded.rows().axis();
        String period = typed(kept).replace(File.separatorChar, '/') + ", from " + axis.moment(0) + " to "
                + axis.moment(loaded.rows().span()) + ". Rates are " + axis.perUnit() + ".";
        RewardsReader.Result edges = withEdges(typesOf(fit, loaded.rows().types()), name, "Fitted to " + period);
        List<String> notes = new ArrayList<>(export.notes());
        notes.addAll(loaded.notes());
        if (inputs.rewards().isEmpty()) {
            notes.add("every pair can be matched, and earns 1; to change that, set rewards");
        }
        FitReport report = new FitReport(
                name,
                loaded.rows(),
                fit,
                notes,
                Stream.of(
                                fit.warnings(),
                                edges.warnings(),
                                unlinked(edges.market(), loaded.rows()),
                                placeWarnings(kept))
                        .flatMap(List::stream)
                        .toList());
        // The report goes first: if it cannot be written, nothing is left that a second try would have to overwrite.
        ReportFiles.write(report, reports);
        Fixtures.write(edges.market(), fitted);
        if (inputs.query().isPresent()) {
            FileRetry.run(() -> Files.move(export.log(), kept, StandardCopyOption.REPLACE_EXISTING));
        }
        LogSettings settings = loaded.settings()
                .inFormat2(loaded.settings().asFormat2() && inputs.query().isEmpty());
        AtomicFile.write(
                replay,
                JsonFixtureWriter.contentOf(
                        MarketParts.of(edges.market()).toMarket(name + "-replay", "Replays " + period),
                        Optional.of(LogReference.between(replay, kept, settings))));
        FitTable.lines(report).forEach(log::info);
        report.warnings().forEach(warning -> ConsoleReport.printable(warning).forEach(log::warn));
        log.info(ConsoleReport.oneLine("Wrote " + typed(fitted) + " and " + typed(replay) + "; commit them with the log"
                + (inputs.query().isPresent() ? ", " + typed(kept) : "")));
        log.info(ConsoleReport.oneLine("See " + reports.resolve(ReportFiles.FIT_PAGE)));
    }

    /** A hidden file would be passed over as a fixture, so leading dots go. */
    private static String nameOf(Path file) {
        String name = TypedText.tidy(String.valueOf(file.getFileName())
                .replaceFirst("(?i)(?<=.)\\.gz$", "")
                .replaceFirst("(?<=.)\\.[^.]*$", "")
                .replaceFirst("^[.~$#]+", ""));
        return name.isEmpty() ? "log" : name;
    }

    private void requireNoInput(List<Path> written, List<Path> read) throws IOException {
        for (Path file : written) {
            for (Path input : read) {
                if (Files.exists(input) && Files.exists(file) && Files.isSameFile(file, input)) {
                    throw new IllegalArgumentException(typed(file) + " is an input, and would be replaced; "
                            + (inputs.query().isPresent()
                                    ? "move it out of the fixture folder"
                                    : "end its name with .csv"));
                }
            }
        }
    }

    private void requireRoom(List<Path> written) throws IOException {
        requireNoInput(
                written,
                Stream.concat(Stream.of(inputs.source()), inputs.rewards().stream())
                        .toList());
        List<Path> taken = written.stream()
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .toList();
        if (!taken.isEmpty() && !overwrite) {
            throw new IllegalArgumentException(taken.stream().map(this::typed).collect(Collectors.joining(" and "))
                    + (taken.size() == 1 ? " exists" : " exist")
                    + ", so nothing was written; set stmatch.overwrite to true, or rename the "
                    + (inputs.query().isPresent() ? "query" : "log"));
        }
    }

    private LoadedLog read(Path file) {
        try {
            return LogReader.read(file, inputs.settings());
        } catch (FileProblemsException refused) {
            Optional<String> advice = inputs.query().isPresent()
                    ? Optional.of("That file is the result of " + typed(inputs.source()) + "; mend the query.")
                    : StarterQuery.adviceFor(
                            file,
                            (file.startsWith(basedir) ? typed(file) : file.toString())
                                    .replace(File.separatorChar, '/'));
            // A team's own word for an outcome is on every row, and the advice should not be lost under them all.
            throw advice.map(text -> new FileProblemsException(
                            Stream.concat(refused.problems().stream().limit(PROBLEMS_BEFORE_ADVICE), Stream.of(text))
                                    .toList()))
                    .orElse(refused);
        }
    }

    private LogFit fit(LoadedLog loaded) {
        try {
            return inputs.meanPatience().isPresent()
                    ? LogFit.of(loaded.rows(), inputs.meanPatience().getAsDouble())
                    : LogFit.of(loaded.rows());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(inputs.source() + ": " + Reason.of(e), e);
        }
    }

    private static MarketParts typesOf(LogFit fit, LogTypes types) {
        return MarketParts.of(
                switch (types.form()) {
                    case ONE_SIDED -> fit.market("types").build();
                    case TWO_SIDED -> fit.twoSidedMarket("types").build();
                    case GENERAL -> fit.generalMarket("types").build();
                });
    }

    private RewardsReader.Result withEdges(MarketParts types, String name, String description) {
        if (inputs.rewards().isPresent()) {
            return RewardsReader.read(inputs.rewards().get(), types.toMarket(name, description));
        }
        boolean general = types.form() == MarketParts.Form.GENERAL;
        int firsts = types.first().size();
        int seconds = general ? firsts : types.second().size();
        if ((long) firsts * seconds / (general ? 2 : 1) > FileLimits.EDGES - (general ? firsts : 0)) {
            throw new IllegalArgumentException(inputs.source() + ": its types make over "
                    + Figures.count(FileLimits.EDGES) + " pairs, which is the limit; list those that"
                    + " can be matched in a table, and set stmatch.rewards");
        }
        List<Edge> edges = IntStream.range(0, firsts)
                .boxed()
                .flatMap(first ->
                        IntStream.range(general ? first : 0, seconds).mapToObj(second -> new Edge(first, second, 1)))
                .toList();
        return new RewardsReader.Result(
                new MarketParts(types.form(), types.first(), types.second(), edges).toMarket(name, description),
                List.of());
    }

    /** Only match ids show a pair that the rewards lack. */
    private static List<String> unlinked(MarketModel market, LogRows rows) {
        return rows.details().partners().length == 0
                ? List.of()
                : LoggedMatches.of(Scenario.of(market).rates(), rows).flatMap(LoggedMatches::unlinkedWarning).stream()
                        .toList();
    }

    private List<String> placeWarnings(Path logFile) {
        List<String> warnings = new ArrayList<>();
        if (!logFile.startsWith(basedir)) {
            warnings.add("the log is outside this project's folder, and the replay fixture reads it"
                    + " there; other checkouts must have it too");
        }
        inputs.rewards()
                .filter(file -> file.startsWith(folder))
                .ifPresent(file -> warnings.add(
                        "move " + typed(file) + " out of the fixture folder, where it would be taken for a fixture"));
        return warnings;
    }

    /** A path outside the project goes by its name alone, since descriptions are committed. */
    private String typed(Path path) {
        return String.valueOf(path.startsWith(basedir) ? basedir.relativize(path) : path.getFileName());
    }
}
