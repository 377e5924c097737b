package org.stmatch.maven.goal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.logging.Log;
import org.stmatch.fixtures.Fixtures;
import org.stmatch.fixtures.LogFile;
import org.stmatch.fixtures.internal.log.LoadedLog;
import org.stmatch.fixtures.internal.log.LogReader;
import org.stmatch.fixtures.internal.log.LogSettings;
import org.stmatch.fixtures.internal.market.RewardsReader;
import org.stmatch.fixtures.internal.text.FileLimits;
import org.stmatch.fixtures.internal.text.TypedText;
import org.stmatch.internal.Figures;
import org.stmatch.internal.Reason;
import org.stmatch.logs.LogFit;
import org.stmatch.market.Market;
import org.stmatch.market.internal.MarketParts;
import org.stmatch.maven.report.FitReport;
import org.stmatch.maven.report.text.ConsoleReport;
import org.stmatch.maven.report.text.FitTable;

/**
 * The goal {@code fit}: reads a log, and writes its two fixtures and its report.
 *
 * @param folder where the fixtures go
 * @param basedir what paths in messages are relative to
 */
public record FitGoal(Inputs inputs, Path folder, boolean overwrite, Path basedir, Path reports, Log log) {
    /** The files to read, and how. */
    public record Inputs(Path log, LogSettings settings, Optional<Path> rewards, OptionalDouble meanPatience) {}

    public void run() throws IOException {
        String name = nameOf(inputs.log());
        Path fitted = folder.resolve(name + ".json");
        Path replay = folder.resolve(name + "-replay.json");
        requireRoom(List.of(fitted, replay));
        log.info(ConsoleReport.oneLine("Reading " + typed(inputs.log())));
        LoadedLog loaded = LogReader.read(inputs.log(), inputs.settings());
        LogFit fit = fit(loaded);
        String period = typed(inputs.log()).replace(File.separatorChar, '/') + ", from "
                + loaded.rows().axis().moment(0) + " to "
                + loaded.rows().axis().moment(loaded.rows().span()) + ". Rates are "
                + loaded.rows().axis().perUnit() + ".";
        RewardsReader.Result edges = withEdges(fit, name, "Fitted to " + period);
        Market market = edges.market();
        List<String> notes = new ArrayList<>(loaded.notes());
        if (inputs.rewards().isEmpty()) {
            notes.add("every pair can be matched, and earns 1; to change that, set rewards");
        }
        FitReport report = new FitReport(
                name,
                loaded.rows(),
                fit,
                notes,
                Stream.of(fit.warnings(), edges.warnings(), placeWarnings())
                        .flatMap(List::stream)
                        .toList());
        // The report goes first: if it cannot be written, nothing is left that a second try would have to overwrite.
        ReportFiles.write(report, reports);
        Fixtures.write(market, fitted);
        logFile(loaded.settings())
                .writeReplay((Market) MarketParts.of(market).toMarket(name + "-replay", "Replays " + period), replay);
        FitTable.lines(report).forEach(log::info);
        report.warnings().forEach(warning -> ConsoleReport.printable(warning).forEach(log::warn));
        log.info(ConsoleReport.oneLine(
                "Wrote " + typed(fitted) + " and " + typed(replay) + "; commit them with the log"));
        log.info(ConsoleReport.oneLine("See " + reports.resolve(ReportFiles.FIT_PAGE)));
    }

    /** A hidden file would be passed over as a fixture, so leading dots go. */
    private static String nameOf(Path file) {
        String name = TypedText.tidy(String.valueOf(file.getFileName())
                .replaceFirst("(?<=.)\\.[^.]*$", "")
                .replaceFirst("^[.~$#]+", ""));
        return name.isEmpty() ? "log" : name;
    }

    private void requireRoom(List<Path> fixtures) throws IOException {
        List<Path> taken = fixtures.stream()
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .toList();
        for (Path file : taken) {
            for (Path input : Stream.concat(Stream.of(inputs.log()), inputs.rewards().stream())
                    .toList()) {
                if (Files.exists(input) && Files.exists(file) && Files.isSameFile(file, input)) {
                    throw new IllegalArgumentException(
                            typed(file) + " is an input, and a fixture would replace it; end its name with .csv");
                }
            }
        }
        if (!taken.isEmpty() && !overwrite) {
            throw new IllegalArgumentException(taken.stream().map(this::typed).collect(Collectors.joining(" and "))
                    + (taken.size() == 1 ? " exists" : " exist")
                    + ", so nothing was written; set stmatch.overwrite to true, or rename the log");
        }
    }

    private LogFit fit(LoadedLog loaded) {
        try {
            return inputs.meanPatience().isPresent()
                    ? LogFit.of(loaded.rows(), inputs.meanPatience().getAsDouble())
                    : LogFit.of(loaded.rows());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(inputs.log() + ": " + Reason.of(e), e);
        }
    }

    private RewardsReader.Result withEdges(LogFit fit, String name, String description) {
        Market.Builder market = fit.market(name).description(description);
        if (inputs.rewards().isPresent()) {
            return RewardsReader.read(inputs.rewards().get(), market.build());
        }
        if ((long) fit.offline().size() * fit.online().size() > FileLimits.EDGES) {
            throw new IllegalArgumentException(inputs.log() + ": its types make over " + Figures.count(FileLimits.EDGES)
                    + " pairs, which is the limit; list those that can be matched in a table, and set stmatch.rewards");
        }
        for (int offline = 0; offline < fit.offline().size(); offline++) {
            for (int online = 0; online < fit.online().size(); online++) {
                market.edge(offline, online, 1);
            }
        }
        return new RewardsReader.Result(market.build(), List.of());
    }

    private List<String> placeWarnings() {
        List<String> warnings = new ArrayList<>();
        if (!inputs.log().startsWith(basedir)) {
            warnings.add("the log is outside this project's folder, and the replay fixture reads it"
                    + " there; other checkouts must have it too");
        }
        inputs.rewards()
                .filter(file -> file.startsWith(folder))
                .ifPresent(file -> warnings.add(
                        "move " + typed(file) + " out of the fixture folder, where it would be taken for a fixture"));
        return warnings;
    }

    private LogFile logFile(LogSettings settings) {
        LogFile file = LogFile.of(inputs.log());
        file = settings.get(LogSettings.TIME_UNIT).map(file::timeUnit).orElse(file);
        file = settings.get(LogSettings.ZONE).map(file::zone).orElse(file);
        file = settings.get(LogSettings.DATE_ORDER).map(file::dateOrder).orElse(file);
        file = settings.get(LogSettings.FROM).map(file::from).orElse(file);
        return settings.get(LogSettings.TO).map(file::to).orElse(file);
    }

    /** A path outside the project goes by its name alone, since descriptions are committed. */
    private String typed(Path path) {
        return String.valueOf(path.startsWith(basedir) ? basedir.relativize(path) : path.getFileName());
    }
}
