package org.stmatch.maven.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A finished Maven run. None may show a stack trace of ours, or "null" in place of a reason. */
public final class Build {
    private static final Pattern REPLAY = Pattern.compile("replay: mvn (.*)");

    private static final Pattern NO_REASON =
            Pattern.compile("(?m)^\\[(ERROR|WARNING)](.*:)? +null( -> \\[Help \\d+])?$");

    private final Path folder;
    private final String log;

    Build(Path folder, Path logFile) throws IOException {
        this.folder = folder;
        log = new String(Files.readAllBytes(logFile), StandardCharsets.UTF_8).replaceAll("\u001B\\[[0-9;]*m", "");
        assertThat(log)
                .doesNotContain("at org.stmatch.maven.", "PluginExecutionException")
                .doesNotContainPattern(NO_REASON);
    }

    public String log() {
        return log;
    }

    public Build says(String... phrases) {
        assertThat(log).contains(phrases);
        return this;
    }

    /** Returns the arguments of the first command that the log offers. */
    public String replay() {
        assertThat(log).containsPattern(REPLAY);
        return REPLAY.matcher(log).results().findFirst().orElseThrow().group(1);
    }

    /** Reads a JSON file in the reports folder, as it is now. */
    public Object report(String name) throws IOException {
        return new ObjectMapper()
                .readValue(
                        folder.resolve("target/stmatch-reports").resolve(name).toFile(), Object.class);
    }
}
