package org.stmatch.maven.command;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Figures;
import org.stmatch.internal.ProgramException;
import org.stmatch.internal.Reason;
import org.stmatch.maven.fork.OutputTail;
import org.stmatch.maven.fork.ProcessTree;

/** One process of a program, which gets a line and replies with a line. Whatever goes wrong ends it, with its tree. */
final class ProgramProcess {
    /** Enough for several hundred thousand matches at one tick. */
    static final int LONGEST_REPLY = 16 << 20;

    private static final int EXIT_SECONDS = 2;
    private static final int LONGEST_SHOWN = 300;
    private static final long NOT_WAITING = Long.MIN_VALUE;
    private static final String ONE_LINE =
            "reply to each event with one line of JSON, and print all else to standard error";

    private final ProcessTree tree;
    private final OutputStream input;
    private final InputStream output;
    private final OutputTail errors;
    private byte[] reply = new byte[8192];
    private int length;
    private String event = "";
    private boolean ended;
    private volatile long waitingSince = NOT_WAITING;
    private volatile @Nullable Duration timedOutAfter;

    @SuppressWarnings("SystemOut") // In the forked JVM, that is the output which Maven keeps.
    ProgramProcess(Command command) {
        try {
            tree = ProcessTree.start(new ProcessBuilder(command.words()));
        } catch (IOException e) {
            throw new ProgramException("the program \"" + command.words().get(0) + "\" could not be started: "
                    + Reason.of(Objects.requireNonNullElse(e.getCause(), e))
                    + "\nthe first word of stmatch.command must be on the PATH, or be an executable file relative to"
                    + " the module's folder; no shell is used");
        }
        input = tree.process().getOutputStream();
        output = tree.process().getInputStream();
        errors = new OutputTail(tree.process().getErrorStream(), line -> System.err.write(line, 0, line.length));
    }

    /** Sends an event, and returns its reply as a parser reads it. */
    <T> T exchange(String line, Replies.Parser<T> parser) {
        event = line;
        length = 0;
        waitingSince = System.nanoTime();
        try {
            input.write((line + "\n").getBytes(StandardCharsets.UTF_8));
            input.flush();
        } catch (IOException notListening) {
            // Reading finds out why.
        }
        readReply();
        waitingSince = NOT_WAITING;
        try {
            return parser.parse(reply, length);
        } catch (Replies.Malformed e) {
            throw failure("the program's reply " + Reason.of(e), e.isJson() ? "" : ONE_LINE);
        }
    }

    private void readReply() {
        for (int scanned = 0; ; scanned++) {
            if (scanned == length && !readMore()) {
                throw silence();
            }
            if (reply[scanned] == '\n') {
                if (scanned + 1 < length) {
                    throw failure("the program wrote more than one line for an event", ONE_LINE);
                }
                return;
            }
            if (scanned >= LONGEST_REPLY) {
                throw failure("the program's reply is longer than the limit of 16 MiB", ONE_LINE);
            }
        }
    }

    private boolean readMore() {
        if (length == reply.length) {
            reply = Arrays.copyOf(reply, 2 * length);
        }
        try {
            int count = output.read(reply, length, reply.length - length);
            length += Math.max(0, count);
            return count > 0;
        } catch (IOException closed) {
            return false;
        }
    }

    private ProgramException silence() {
        Duration limit = timedOutAfter;
        if (limit != null) {
            return failure(
                    ProgramProcesses.HUNG + " " + Figures.significant(limit.toMillis() / 1e3, 9)
                            + " s, and was stopped",
                    "end each reply with a newline, and flush it; if the program"
                            + " is slow rather than stuck, raise stmatch.timeout");
        }
        return exitsSoon()
                ? failure(
                        ProgramProcesses.DIED + " " + tree.process().exitValue() + " before it had replied",
                        "it must reply to every event, until its input ends")
                : failure("the program closed its standard output before it had replied", ONE_LINE);
    }

    /** Returns how long it has kept an event waiting. Any thread may call this and the next two. */
    Duration waiting() {
        long since = waitingSince;
        return since == NOT_WAITING ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - since);
    }

    void timeOut(Duration limit) {
        timedOutAfter = limit;
        tree.kill();
    }

    /** A process that it started may hold its output open, so that reading would never end. */
    void killRestIfDead() {
        if (!tree.process().isAlive()) {
            tree.kill();
        }
    }

    boolean hasEnded() {
        return ended;
    }

    /** Tells it to exit. */
    void closeInput() {
        try {
            input.close();
        } catch (IOException alreadyGone) {
            // It is killed in any case.
        }
    }

    /** Ends it, and throws if it has written more lines than it was sent. Its replies may then have been shifted. */
    void end() {
        if (!ended) {
            closeInput();
            exitsSoon();
            kill();
            int replied = length;
            if (hasUnread() && readMore()) {
                System.arraycopy(reply, replied, reply, 0, length - replied);
                length -= replied;
                throw failure(
                        "the program wrote more lines than it was sent events, for this event or an earlier one",
                        ONE_LINE);
            }
        }
    }

    private boolean hasUnread() {
        try {
            return output.available() > 0;
        } catch (IOException closed) {
            return false;
        }
    }

    /** Returns lines that show the last event, and what came back. */
    String lastExchange() {
        String written = new String(reply, 0, length, StandardCharsets.UTF_8).stripTrailing();
        return "it was sent: " + shortened(event)
                + (length == 0 ? "" : "\nit wrote: " + (written.isEmpty() ? "an empty line" : shortened(written)));
    }

    /** Cuts between words, since a part of a secret would not be found and hidden. */
    private static String shortened(String text) {
        return text.length() <= LONGEST_SHOWN
                ? text
                : text.substring(0, LONGEST_SHOWN).replaceFirst("[^\\s\",]*\\z", "") + "...";
    }

    private ProgramException failure(String what, String remedy) {
        kill();
        List<String> printed = errors.lastLines();
        return new ProgramException(what + "\n" + lastExchange()
                + (printed.isEmpty() ? "" : "\nthe end of its standard error:\n> " + String.join("\n> ", printed))
                + (remedy.isEmpty() ? "" : "\n" + remedy));
    }

    private boolean exitsSoon() {
        return tree.process()
                .onExit()
                .thenApply(exited -> true)
                .completeOnTimeout(false, EXIT_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    private void kill() {
        ended = true;
        waitingSince = NOT_WAITING;
        tree.kill();
        closeInput();
        try {
            errors.awaitEnd();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
