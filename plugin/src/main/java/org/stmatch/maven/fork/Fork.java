package org.stmatch.maven.fork;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.fixtures.internal.text.FileRetry;
import org.stmatch.internal.Figures;
import org.stmatch.internal.Reason;

/** A forked JVM as Maven sees it. Whatever happens in there, a call ends in a result or a {@link ForkException}. */
public final class Fork implements AutoCloseable {
    private static final Duration LEAST_TIME_TO_START = Duration.ofSeconds(60);
    private static final int EXIT_SECONDS = 5;
    private static final int POLLS_PER_STATUS = 20;

    private final ForkOptions options;
    private final Consumer<String> log;
    private final LongSupplier nanoTime;
    private final Path folder;
    private final ProcessTree tree;
    private final Process process;
    private final ForkOutput head = new ForkOutput();
    private final OutputTail output;
    private String subject = "the forked JVM";
    private Status status = Status.NONE;
    private int tasksSent;

    private Fork(ForkOptions options, Consumer<String> log, LongSupplier nanoTime) throws IOException {
        this.options = options;
        this.nanoTime = nanoTime;
        this.log = log;
        folder = Files.createTempDirectory(Files.createDirectories(options.scratch()), "stmatch-fork");
        try {
            ProcessBuilder builder = new ProcessBuilder()
                    .directory(options.workingDirectory().toFile())
                    .redirectErrorStream(true);
            builder.environment().putAll(options.variables());
            tree = ProcessTree.start(builder.command(options.command(folder, builder.environment())));
            process = tree.process();
            process.getOutputStream().close();
        } catch (IOException e) {
            Files.delete(folder);
            throw e;
        }
        output = new OutputTail(process.getInputStream(), head::add);
    }

    /** Starts a JVM and waits until it is ready. */
    public static Fork start(ForkOptions options, Consumer<String> log) throws ForkException {
        return start(options, log, System::nanoTime);
    }

    static Fork start(ForkOptions options, Consumer<String> log, LongSupplier nanoTime) throws ForkException {
        String remedy = "\ncheck stmatch.jvm, stmatch.argLine and the toolchain; " + options.java()
                + " must be Java 17 or later";
        Fork fork;
        try {
            fork = new Fork(options, log, nanoTime);
        } catch (IOException e) {
            throw new ForkException("the forked JVM could not start: " + Reason.of(e) + remedy);
        }
        try {
            fork.prepare(new Worker.UseProject(
                    options.projectClasspath().stream().map(Path::toUri).toList(), options.properties()));
            return fork;
        } catch (ForkException e) {
            fork.close();
            throw new ForkException("the forked JVM could not start" + fork.lastOutput() + remedy);
        }
    }

    /** Names the policy or sampler whose output this JVM prints. */
    public void serve(String name) {
        subject = name;
    }

    /** Returns text that may quote users' code, fit for a report. */
    public String hideSecrets(String message) {
        return options.secrets().hiddenIn(message);
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Runs a task that is no check, and so is not held to a short time limit. */
    public <R> R prepare(Task<R> task) throws ForkException {
        return prepare(task, progress -> {});
    }

    public <R> R prepare(Task<R> task, Consumer<String> progress) throws ForkException {
        return call(task, Collections.max(List.of(options.timeout(), LEAST_TIME_TO_START)), progress);
    }

    /** Runs a task and passes on its progress. A task that shows no progress for the time limit is stopped. */
    public <R> R call(Task<R> task, Consumer<String> progress) throws ForkException {
        return call(task, options.timeout(), progress);
    }

    @SuppressWarnings("unchecked") // The reply is what task.run returned.
    private <R> R call(Task<R> task, Duration limit, Consumer<String> progress) throws ForkException {
        try {
            Mailbox.requests(folder).put(task);
            tasksSent++;
            status = Status.NONE;
            Object reply = await(limit, progress);
            if (reply instanceof Worker.Refusal refusal) {
                throw new ForkException(hideSecrets(refusal.message()));
            }
            return (R) reply;
        } catch (IOException e) {
            tree.kill();
            throw new ForkException("cannot exchange messages with the forked JVM in " + folder + ": " + e);
        } catch (InterruptedException e) {
            tree.kill();
            Thread.currentThread().interrupt();
            throw new CancellationException("the build was interrupted");
        }
    }

    private Object await(Duration limit, Consumer<String> progress)
            throws ForkException, IOException, InterruptedException {
        long since = nanoTime.getAsLong();
        int polls = 0;
        while (true) {
            boolean dead = process.waitFor(Mailbox.POLL_MILLIS, TimeUnit.MILLISECONDS);
            Optional<Object> reply = Mailbox.replies(folder).take();
            if (reply.isPresent()) {
                return reply.get();
            }
            if (dead || ++polls % POLLS_PER_STATUS == 0) {
                Status news = Status.readFrom(folder).orElse(Status.NONE);
                if (news.task() == tasksSent) {
                    since = news.step() == status.step() ? since : nanoTime.getAsLong();
                    status = news;
                    progress.accept(news.progress());
                }
            }
            if (dead) {
                output.awaitEnd();
                throw new ForkException(causeOfDeath());
            }
            // If no status gets through, a check that is using all its time must still be able to reply.
            Duration patience = status.equals(Status.NONE) ? limit.multipliedBy(2) : limit;
            if (Duration.ofNanos(nanoTime.getAsLong() - since).compareTo(patience) > 0) {
                tree.kill();
                throw new ForkException("timed out after " + Figures.significant(limit.toMillis() / 1e3, 9)
                        + " s without progress, so its JVM was stopped" + lastSeen()
                        + "\nif it is slow rather than stuck, raise stmatch.timeout");
            }
        }
    }

    private String causeOfDeath() {
        return output.lastLines().stream()
                .filter(line -> line.contains("Terminating due to java.lang.OutOfMemoryError"))
                .findFirst()
                .map(line -> "its JVM ran out of memory (" + line.substring(line.indexOf("OutOfMemoryError")) + ")"
                        + lastSeen() + "\nif that is no leak, give it more with stmatch.argLine, such as -Xmx8g")
                .orElseGet(() -> "its JVM died with exit code " + process.exitValue()
                        + ", by a call of System.exit, a crash or a signal" + lastSeen() + lastOutput());
    }

    private String lastSeen() {
        return (status.place().isEmpty() ? "" : "\nlast seen at " + status.place())
                + (status.progress().isEmpty() ? "" : "\nlast progress: " + status.progress());
    }

    private String lastOutput() {
        return output.lastLines().stream()
                .map(line -> "\n> " + hideSecrets(line))
                .collect(Collectors.joining());
    }

    /** Ends the JVM, whatever threads it has left running. */
    @Override
    public void close() {
        try {
            Files.write(folder.resolve(Worker.STOP_FILE), new byte[0]);
            process.waitFor(EXIT_SECONDS, TimeUnit.SECONDS);
            output.awaitEnd();
            head.appendTo(options.outputFile(), subject).ifPresent(log);
        } catch (IOException e) {
            log.accept("The output of " + subject + " could not be kept: " + e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            tree.kill();
            deleteMailboxes();
        }
    }

    private void deleteMailboxes() {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                FileRetry.run(() -> Files.delete(file));
            }
            Files.delete(folder);
        } catch (IOException e) {
            log.accept("Could not delete " + folder + ": " + e);
        }
    }
}
