package org.stmatch.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The lists of names that releases have promised, in src/test/resources/released. */
public final class Released {
    private Released() {}

    public static List<String> lines(String file) throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/released", file)).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }
}
