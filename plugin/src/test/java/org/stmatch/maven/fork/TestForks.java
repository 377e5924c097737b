package org.stmatch.maven.fork;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Starts forks without Maven: the tests' own classpath stands for the plugin's. */
public final class TestForks {
    public static final Path TEST_CLASSES = Path.of("target", "test-classes").toAbsolutePath();

    private TestForks() {}

    public static ForkOptions options(Path folder, List<Path> project, Duration timeout, String... jvmArguments) {
        List<String> arguments = new ArrayList<>(List.of("-XX:TieredStopAtLevel=1"));
        arguments.addAll(List.of(jvmArguments));
        return new ForkOptions(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                arguments,
                Map.of("region", "emea-west"),
                Map.of("MATCHER_MODE", "staging"),
                new Secrets(List.of("emea-west", "staging"), arguments, Map.of()),
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(Path::of)
                        .toList(),
                project,
                folder,
                folder,
                folder.resolve("output.txt"),
                timeout);
    }

    public static ForkOptions options(Path folder, String... jvmArguments) {
        return options(folder, List.of(TEST_CLASSES), Duration.ofMinutes(2), jvmArguments);
    }
}
