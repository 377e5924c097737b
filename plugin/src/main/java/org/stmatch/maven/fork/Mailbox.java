package org.stmatch.maven.fork;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import org.stmatch.fixtures.internal.text.FileRetry;

/**
 * One message at a time from one JVM to the other, in a file that appears whole. Files are out of reach of whatever a
 * policy does to the standard streams, and neither side can block on them.
 */
record Mailbox(Path file) {
    static final int POLL_MILLIS = 5;

    static Mailbox requests(Path folder) {
        return new Mailbox(folder.resolve("request"));
    }

    static Mailbox replies(Path folder) {
        return new Mailbox(folder.resolve("reply"));
    }

    void put(Object message) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".draft");
        try (OutputStream bytes = new BufferedOutputStream(new FileOutputStream(draft.toFile()))) {
            Codec.write(message, bytes);
        }
        FileRetry.run(() -> Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE));
    }

    Optional<Object> take() throws IOException {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        Path taken = file.resolveSibling(file.getFileName() + ".taken");
        FileRetry.run(() -> Files.move(file, taken, StandardCopyOption.REPLACE_EXISTING));
        try (InputStream bytes = new BufferedInputStream(new FileInputStream(taken.toFile()))) {
            return Optional.of(Codec.read(bytes));
        }
    }
}
