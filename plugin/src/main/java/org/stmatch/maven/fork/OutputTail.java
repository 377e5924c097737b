package org.stmatch.maven.fork;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Drains what a process prints, so that it never blocks, and keeps the last lines. */
public final class OutputTail {
    private static final int TAIL_LINES = 8;
    private static final int LINE_BYTES = 1000;
    private static final int END_MILLIS = 5000;

    /**
     * The JVM's remark on our class loader, about which a user can do nothing, and its echo of options, which may be
     * secret.
     */
    private static final Pattern NOISE =
            Pattern.compile("Archived non-system classes are disabled|Picked up \\w*JAVA\\w*_OPTIONS");

    private final Consumer<byte[]> copy;
    private final Deque<String> tail = new ArrayDeque<>();
    private final Thread reader;

    /** Starts reading, and passes each line on. */
    public OutputTail(InputStream printed, Consumer<byte[]> copy) {
        this.copy = copy;
        reader = Worker.startDaemon("stmatch-output", () -> drain(printed));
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
        String text = line.toString(StandardCharsets.UTF_8).stripTrailing();
        if (!NOISE.matcher(text).find()) {
            copy.accept(line.toByteArray());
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
    public void awaitEnd() throws InterruptedException {
        reader.join(END_MILLIS);
    }

    public synchronized List<String> lastLines() {
        return List.copyOf(tail);
    }
}
