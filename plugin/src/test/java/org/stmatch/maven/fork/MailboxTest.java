package org.stmatch.maven.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MailboxTest {
    /** A folder with something in it cannot be replaced, so renames fail until another thread clears the way. */
    @Test
    void aRenameThatFailsForAWhileIsTriedAgain(@TempDir Path folder) throws Exception {
        Mailbox mailbox = Mailbox.replies(folder);
        Path obstacle = Files.createDirectories(folder.resolve("reply.taken/held"));
        mailbox.put("PASS");
        CompletableFuture.runAsync(
                () -> obstacle.toFile().delete(), CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS));

        assertThat(mailbox.take()).contains("PASS");
    }
}
