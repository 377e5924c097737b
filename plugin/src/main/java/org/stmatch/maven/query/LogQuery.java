package org.stmatch.maven.query;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.stmatch.fixtures.internal.log.LogSettings;
import org.stmatch.fixtures.internal.text.Problems;
import org.stmatch.fixtures.internal.text.TextFile;
import org.stmatch.internal.Reason;
import org.stmatch.maven.fork.Fork;
import org.stmatch.maven.fork.ForkException;
import org.stmatch.maven.fork.ForkOptions;

/**
 * Runs a file of SQL. The JVM is forked, because DuckDB takes paths from its working directory and is native code.
 *
 * @param jvm gives options whose project classpath is the driver, and is asked only when a query is run
 * @param scratch a folder for the result until it has been fitted
 */
public record LogQuery(Supplier<ForkOptions> jvm, Path scratch) {
    /**
     * A query's result.
     *
     * @param inputs files that the query may have read
     */
    public record Export(Path log, List<String> notes, List<Path> inputs) {}

    /** Writes the result as a log with the given name, or throws {@link IllegalArgumentException}. */
    public Export run(Path file, LogSettings settings, String logName, Consumer<String> messages) throws IOException {
        String sql = TextFile.parse(file, new Problems(file.toString()), text -> {
            try (Reader reader = text.open()) {
                StringWriter all = new StringWriter();
                reader.transferTo(all);
                return all.toString();
            }
        });
        ForkOptions options = jvm.get();
        Path log = Files.createDirectories(scratch).resolve(logName);
        try (Fork fork = Fork.start(options, messages)) {
            fork.serve("the query");
            ExportLog.Result result = fork.call(
                    new ExportLog(
                            sql,
                            settings,
                            log.toString(),
                            scratch.resolve("spilled").toString()),
                    progress -> {});
            return new Export(
                    log,
                    result.notes(),
                    result.inputs().stream()
                            .map(options.workingDirectory()::resolve)
                            .toList());
        } catch (ForkException e) {
            throw new IllegalArgumentException(file + ": " + Reason.of(e), e);
        }
    }
}
