package org.stmatch.maven.fork;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.stmatch.internal.StackTraces;

/**
 * What the forked JVM is doing.
 *
 * @param task counts the tasks that it has started
 * @param step counts that task's reports of progress
 * @param progress the latest of them
 * @param place the line of the project's code that is running, or an empty string
 */
record Status(int task, long step, String progress, String place) {
    static final Status NONE = new Status(0, 0, "", "");

    private static final String FILE = "status";

    /**
     * Writes over the last status, with no rename that could fail. The file is never emptied first: a JVM that ended
     * just then would lose the status that says who ended it. Bytes left over from a longer status are not read.
     */
    void writeTo(Path folder) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            Codec.write(this, bytes);
            try (RandomAccessFile file =
                    new RandomAccessFile(folder.resolve(FILE).toFile(), "rw")) {
                file.write(bytes.toByteArray());
            }
        } catch (IOException lost) {
            // A status adds detail to messages and shows that a task is alive; no result depends on one.
        }
    }

    static Optional<Status> readFrom(Path folder) {
        try (InputStream bytes =
                new BufferedInputStream(new FileInputStream(folder.resolve(FILE).toFile()))) {
            return Optional.of((Status) Codec.read(bytes));
        } catch (IOException | RuntimeException absentOrPartial) {
            return Optional.empty();
        }
    }

    /** Finds the project's innermost frame on the thread most likely at fault. */
    static String currentPlace() {
        return Thread.getAllStackTraces().values().stream()
                .sorted(Comparator.comparingInt(Status::suspicion).reversed())
                .flatMap(Arrays::stream)
                .filter(Status::isInProject)
                .findFirst()
                .map(StackTraces::describe)
                .orElse("");
    }

    static boolean isInProject(StackTraceElement frame) {
        return ProjectClassLoader.NAME.equals(frame.getClassLoaderName());
    }

    /** A thread that is exiting comes first, then one of ours, and last those that the policy started. */
    private static int suspicion(StackTraceElement[] stack) {
        if (Arrays.stream(stack).anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"))) {
            return 2;
        }
        return Arrays.stream(stack).anyMatch(frame -> frame.getClassName().startsWith("org.stmatch.")) ? 1 : 0;
    }
}
