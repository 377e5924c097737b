package org.stmatch.maven.fork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.fixtures.internal.text.FileRetry;

class ForkTest {
    @TempDir
    Path folder;

    private final List<String> log = new ArrayList<>();

    record Property(String name) implements Task<String> {
        @Override
        public String run(Consumer<String> progress) {
            // A policy may leave its thread interrupted.
            Thread.currentThread().interrupt();
            return System.getProperty(name);
        }
    }

    record Throwing() implements Task<String> {
        @Override
        public String run(Consumer<String> progress) {
            throw new StackOverflowError("too deep");
        }
    }

    record Halting() implements Task<String> {
        @Override
        public String run(Consumer<String> progress) {
            System.err.println("last words");
            Runtime.getRuntime().halt(7);
            return "";
        }
    }

    /** Starts a second JVM that waits for ever, reports its id, and waits too. */
    record HangingWithAChild() implements Task<String> {
        @Override
        public String run(Consumer<String> progress) {
            try {
                String java = ProcessHandle.current().info().command().orElseThrow();
                String classes = TestForks.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .getPath();
                Process child = new ProcessBuilder(java, "-cp", classes, Sleeper.class.getName()).start();
                progress.accept(String.valueOf(child.pid()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            Sleeper.main();
            return "";
        }
    }

    static final class Sleeper {
        private Sleeper() {}

        public static void main(String... arguments) {
            while (true) {
                LockSupport.park();
            }
        }
    }

    @Test
    void survivesATaskThatThrowsAndLeavesNothingBehind() throws Exception {
        try (Fork fork = Fork.start(TestForks.options(folder, "-Ddepot=Main Street"), log::add)) {
            assertThatThrownBy(() -> fork.call(new Throwing(), log::add))
                    .hasMessage("the check stopped with java.lang.StackOverflowError: too deep");
            assertThat(fork.call(new Property("depot"), progress -> {})).isEqualTo("Main Street");
            assertThat(fork.call(new Property("user.dir"), progress -> {}))
                    .isEqualTo(folder.toRealPath().toString());
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    @Tag("slow")
    void takesAClasspathThatNoCommandLineCouldHold() throws Exception {
        List<Path> classpath = IntStream.range(0, 10_000)
                .mapToObj(entry -> folder.resolve("a b#%" + "x".repeat(200) + entry + ".jar"))
                .toList();
        try (Fork fork = Fork.start(TestForks.options(folder, classpath, Duration.ofMinutes(2)), log::add)) {
            assertThat(fork.call(new Property("java.class.path"), progress -> {})
                            .split(File.pathSeparator))
                    .isEqualTo(classpath.stream().map(Path::toString).toArray());
        }
    }

    @Test
    void givesTheExitCodeAndLastOutputOfADeadJvm() throws Exception {
        try (Fork fork = Fork.start(TestForks.options(folder), log::add)) {
            assertThatThrownBy(() -> fork.call(new Halting(), progress -> {}))
                    .hasMessageContainingAll("died with exit code 7", "> last words");
            assertThat(fork.isAlive()).isFalse();
        }
        assertThat(folder.resolve("output.txt")).content().contains("last words");
    }

    @Test
    void stopsTheProcessesThatATaskStartedWhenTheBuildIsInterrupted() throws Exception {
        List<ProcessHandle> children = new ArrayList<>();
        try (Fork fork = Fork.start(TestForks.options(folder), log::add)) {
            assertThatThrownBy(() -> fork.call(new HangingWithAChild(), pid -> {
                        if (!pid.isEmpty()) {
                            children.add(ProcessHandle.of(Long.parseLong(pid)).orElseThrow());
                            Thread.currentThread().interrupt();
                        }
                    }))
                    .isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(fork.isAlive()).isFalse();
        }
        assertThat(Processes.endsSoon(children.get(0))).isTrue();
    }

    /** Hangs in a class of the project, which only the fork's own class loader may load. */
    record HangingInTheProject() implements Task<Object> {
        @Override
        public Object run(Consumer<String> progress) {
            try {
                return Class.forName("com.acme.Faulty", true, ClassLoader.getSystemClassLoader())
                        .getMethod("hang", Consumer.class)
                        .invoke(null, progress);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    /** The clock stands still until the task has said that it hangs, so the machine's load has no say. */
    @Test
    void stopsATaskThatShowsNoProgressAndSaysWhereItWas() throws Exception {
        AtomicLong nanos = new AtomicLong();
        Consumer<String> letTimePass = progress ->
                nanos.addAndGet(progress.isEmpty() ? 0 : Duration.ofHours(1).toNanos());
        try (Fork fork = Fork.start(TestForks.options(folder), log::add, nanos::get)) {
            assertThatThrownBy(() -> fork.call(new HangingInTheProject(), letTimePass))
                    .hasMessageContainingAll(
                            "timed out after 120 s", "last seen at com.acme.Faulty.hang", "raise stmatch.timeout");
            assertThat(fork.isAlive()).isFalse();
        }
    }

    @Test
    void showsWhyTheJvmRefusedToStart() {
        assertThatThrownBy(() -> Fork.start(TestForks.options(folder, "-XX:+NoSuchOption"), log::add))
                .hasMessageContainingAll("could not start", "Unrecognized VM option 'NoSuchOption'", "stmatch.argLine");
    }

    @Test
    void leavesTheGenerationsAloneOnceTheUserSizesTheHeap() {
        assertThat(TestForks.options(folder).command(folder, Map.of())).anyMatch(word -> word.contains("MaxNewSize"));
        assertThat(TestForks.options(folder, "-Xmx32m").command(folder, Map.of()))
                .noneMatch(word -> word.contains("MaxNewSize"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:+UseG1GC", "-XX:+UseZGC", "-XX:-UseParallelGC", "@options.txt", "-XX:VMOptionsFile=a"})
    void leavesTheCollectorToAUserWhoMayHaveChosenOne(String option) {
        assertThat(TestForks.options(folder).command(folder, Map.of())).contains("-XX:+UseParallelGC");
        assertThat(TestForks.options(folder, option).command(folder, Map.of())).doesNotContain("-XX:+UseParallelGC");
        assertThat(TestForks.options(folder).command(folder, Map.of("JDK_JAVA_OPTIONS", "-Xmx1g " + option)))
                .doesNotContain("-XX:+UseParallelGC");
    }

    record Leaking() implements Task<String> {
        @Override
        public String run(Consumer<String> progress) {
            throw new IllegalStateException(System.getProperty("region") + " " + System.getenv("MATCHER_MODE") + " "
                    + System.getProperty("key"));
        }
    }

    @Test
    void propertiesAndVariablesReachTheJvmAndNoMessage() throws Exception {
        try (Fork fork = Fork.start(TestForks.options(folder, "-Dkey=lic-0815"), log::add)) {
            assertThatThrownBy(() -> fork.call(new Leaking(), progress -> {}))
                    .hasMessageEndingWith("[hidden] [hidden] [hidden]");
        }
        assertThatThrownBy(() -> Fork.start(TestForks.options(folder, "-XX:Key=lic-0815"), log::add))
                .hasMessageContaining("Key=[hidden]");
    }

    @Test
    void secretsComeFromTheInheritedEnvironmentToo() {
        Secrets secrets = new Secrets(
                List.of("true", "12"),
                List.of("-Xmx4g"),
                Map.of("API_TOKEN", "tok-1", "JAVA_TOOL_OPTIONS", "-Da=opt-2 -ea", "HOME", "home"));

        assertThat(secrets.hiddenIn("tok-1 opt-2 home true 12 -Xmx4g"))
                .isEqualTo("[hidden] [hidden] home true 12 -Xmx4g");
    }

    @Test
    void aShortValueIsHiddenOnlyWhereItStandsAlone() {
        Secrets secrets =
                new Secrets(List.of("test", "hidden", "250000", "s3cr3t", "correcthorsebattery"), List.of(), Map.of());

        assertThat(secrets.hiddenIn(
                        "the latest tests: env=test, test_db, 2500000 or 250000ms, mys3cr3t, Xcorrecthorsebattery"))
                .isEqualTo("the latest tests: env=[hidden], [hidden]_db, 2500000 or [hidden]ms, my[hidden], X[hidden]");
    }

    record Busy(long millis) implements Task<String> {
        @Override
        public String run(Consumer<String> progress) {
            for (long end = System.currentTimeMillis() + millis; System.currentTimeMillis() < end; ) {
                progress.accept("busy");
                LockSupport.parkNanos(10_000_000);
            }
            return "done";
        }
    }

    @Test
    void aStatusThatCanBeNeitherWrittenNorReadCostsNoResult() throws Exception {
        try (Fork fork = Fork.start(TestForks.options(folder), log::add);
                Stream<Path> mailboxes = Files.list(folder)) {
            Path status = mailboxes.findFirst().orElseThrow().resolve("status");
            FileRetry.run(() -> {
                Files.deleteIfExists(status);
                Files.createDirectory(status);
            });

            assertThat(fork.call(new Busy(600), progress -> {})).isEqualTo("done");
        }
    }

    @Test
    void noThreadWaitsOnStandardInputAndItsEndIsNoSignToStop() throws Exception {
        try (Fork fork = Fork.start(TestForks.options(folder), log::add)) {
            assertThat(fork.call(new ThreadsReading(), progress -> {})).isZero();
        }
    }

    record ThreadsReading() implements Task<Long> {
        @Override
        public Long run(Consumer<String> progress) {
            return Thread.getAllStackTraces().values().stream()
                    .flatMap(Stream::of)
                    .filter(frame -> frame.getClassName().equals("java.io.FileInputStream"))
                    .count();
        }
    }
}
