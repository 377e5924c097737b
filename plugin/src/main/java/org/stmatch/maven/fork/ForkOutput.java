package org.stmatch.maven.fork;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Drains what a forked JVM prints, so that it never blocks, and keeps the start and the last lines. */
final class ForkOutput {
    static final int KEPT_BYTES = 1 << 20;
    private static final int TAIL_LINES = 8;
    private static final int LINE_BYTES = 1000;
    private static final int END_MILLIS = 5000;

    /**
     * The JVM's remark on our class loader, about which a user can do nothing, and its echo of options, which may be
     * secret.
     */
    private static final Pattern NOISE =
            Pattern.compile("Archived non-system classes are disabled|Picked up \\w*JAVA\\w*_OPTIONS");

    private final ByteArrayOutputStream head = new ByteArrayOutputStream();
    private final Deque<String> tail = new ArrayDeque<>();
    private final Thread reader;

    ForkOutput(InputStream printed) {
        reader = Worker.startDaemon("stmatch-fork-output", () -> drain(printed));
    }

    private void drain(InputStream printed) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] chunk = new byte[1 << 16];
        try (printed) {
            for (int length = printed.read(chunk); length >= 0; length = printed.read(chunk)) {
                int start = 0;
                for (int end = 1; end <= length; end++) {
                    boolean complete = chunk[end - 1] == '\n' || line.size() + end - start >= LINE_BYTES;
                    if (complete || end == length) {
                        line.write(chunk, start, end - start);
                        start = end;
                    }
                    if (complete) {
                        keep(line);
                    }
                }
            }
        } catch (IOException closed) {
            // Killing the process closes the stream.
        }
        keep(line);
    }

    private synchronized void keep(ByteArrayOutputStream line) {
        String text = line.toString(StandardCharsets.UTF_8).strip();
        if (!NOISE.matcher(text).find()) {
            if (head.size() < KEPT_BYTES) {
                head.writeBytes(line.toByteArray());
            }
            if (!text.isEmpty()) {
                tail.addLast(text);
            }
            if (tail.size() > TAIL_LINES) {
                tail.removeFirst();
            }
        }
        line.reset();
    }

    /** Waits only a few seconds, since a process that the policy started may hold the stream open. */
    void awaitEnd() throws InterruptedException {
        reader.join(END_MILLIS);
    }

    synchronized List<String> lastLines() {
        return List.copyOf(tail);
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
