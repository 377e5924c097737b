package org.stmatch.maven.fork;

import java.io.File;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.stmatch.internal.Reason;

/** The forked JVM's main class. It runs tasks until Maven tells it to stop, or dies. */
public final class Worker {
    static final String STOP_FILE = "stop";

    private static final int PARENT_MILLIS = 20;
    private static final int STATUS_MILLIS = 250;
    private static final int SHUTDOWN_HOOK_MILLIS = 2000;

    private final Path folder;
    private final AtomicInteger task = new AtomicInteger();
    private final AtomicLong step = new AtomicLong();
    private volatile String progress = "";

    private Worker(Path folder) {
        this.folder = folder;
    }

    /** Serves the mailboxes in the folder that the first argument gives as a URI. The second is Maven's process id. */
    @SuppressWarnings("SystemOut")
    public static void main(String[] arguments) {
        System.setIn(InputStream.nullInputStream());
        System.setOut(capped(System.out));
        System.setErr(capped(System.err));

        Worker worker = new Worker(Path.of(URI.create(arguments[0])));
        startDaemon("stmatch-parent", () -> worker.exitWithMaven(Long.parseLong(arguments[1])));
        startDaemon("stmatch-status", worker::keepReporting);
        // The last status shows who called System.exit.
        Runtime.getRuntime().addShutdownHook(new Thread(worker::report));
        try {
            worker.serve();
        } catch (IOException e) {
            System.err.println("cannot exchange messages with Maven: " + e);
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }

    private void serve() throws IOException {
        while (true) {
            Optional<Object> request = Mailbox.requests(folder).take();
            if (request.isPresent()) {
                progress = "";
                task.incrementAndGet();
                Mailbox.replies(folder).put(perform((Task<?>) request.get()));
            } else {
                pause(Mailbox.POLL_MILLIS);
            }
        }
    }

    private Object perform(Task<?> request) {
        try {
            return request.run(text -> {
                progress = text;
                step.incrementAndGet();
            });
        } catch (TaskException e) {
            return new Refusal(Reason.of(e));
        } catch (Throwable e) {
            return new Refusal("the check stopped with " + TaskException.describe(e));
        }
    }

    private void keepReporting() {
        while (true) {
            pause(STATUS_MILLIS);
            report();
        }
    }

    private synchronized void report() {
        new Status(task.get(), step.get(), progress, Status.currentPlace()).writeTo(folder);
    }

    /** Polls, since on Windows a thread that is blocked on standard input can hang {@code System.load}. */
    private void exitWithMaven(long mavenId) {
        // Under a wrapper Maven is not the parent, and in a container it is not to be seen at all.
        Optional<ProcessHandle> maven = ProcessHandle.of(mavenId);
        Optional<ProcessHandle> parent = ProcessHandle.current().parent();
        while (!Files.exists(folder.resolve(STOP_FILE))
                && Files.isDirectory(folder)
                && maven.map(ProcessHandle::isAlive).orElse(true)
                && parent.map(ProcessHandle::isAlive).orElse(true)) {
            pause(PARENT_MILLIS);
        }
        try {
            ProcessTree.killAllStarted();
            // Agents such as JaCoCo write their data in shutdown hooks, but no hook may keep the JVM alive.
            startDaemon("stmatch-exit", () -> System.exit(0));
            pause(SHUTDOWN_HOOK_MILLIS);
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private static void pause(int millis) {
        Thread.interrupted();
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    }

    public static Thread startDaemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** What Maven would discard is dropped here, which saves a system call for each line that a policy prints. */
    private static PrintStream capped(OutputStream target) {
        OutputStream capped = new FilterOutputStream(target) {
            private long written;

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                if (written <= ForkOutput.KEPT_BYTES) {
                    out.write(bytes, offset, length);
                    written += length;
                }
            }
        };
        return new PrintStream(capped, false, StandardCharsets.UTF_8);
    }

    /** The reply to a task that threw. */
    record Refusal(String message) {}

    /** The first task, whose reply also shows that the JVM has started. It keeps properties off the command line. */
    record UseProject(List<URI> entries, Map<String, String> properties) implements Task<Boolean> {
        @Override
        public Boolean run(Consumer<String> progress) {
            entries.forEach(((ProjectClassLoader) ClassLoader.getSystemClassLoader())::add);
            properties.forEach(System::setProperty);
            System.setProperty(
                    "java.class.path",
                    entries.stream()
                            .map(entry -> Path.of(entry).toString())
                            .collect(Collectors.joining(File.pathSeparator)));
            return true;
        }
    }
}
