package org.stmatch.maven.fork;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** Keeps the start of what a forked JVM prints. */
final class ForkOutput {
    static final int KEPT_BYTES = 1 << 20;

    private final ByteArrayOutputStream head = new ByteArrayOutputStream();

    synchronized void add(byte[] line) {
        if (head.size() < KEPT_BYTES) {
            head.writeBytes(line);
        }
    }

    /** Adds the output to a file under a heading, and returns a line that says so, unless there was none. */
    synchronized Optional<String> appendTo(Path file, String subject) throws IOException {
        if (head.size() == 0) {
            return Optional.empty();
        }
        Files.createDirectories(file.getParent());
        Files.write(
                file,
                ("\n=== " + subject + "\n").getBytes(StandardCharsets.UTF_8),
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
        Files.write(file, head.toByteArray(), StandardOpenOption.APPEND);
        String part = head.size() < KEPT_BYTES ? "The output of " : "The first megabyte of the output of ";
        return Optional.of(part + subject + " is in " + file);
    }
}
