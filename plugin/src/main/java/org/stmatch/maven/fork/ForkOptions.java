package org.stmatch.maven.fork;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How to start a forked JVM.
 *
 * @param java the executable
 * @param userArguments the user's options for the JVM, which override ours
 * @param properties system properties to set before any of the project's code runs
 * @param variables to add to the environment
 * @param secrets what no message from the JVM may show
 * @param ownClasspath the plugin and its dependencies
 * @param projectClasspath the project's test classpath, which never goes on a command line
 * @param workingDirectory where the JVM runs
 * @param scratch where the mailboxes go
 * @param outputFile where what it prints is kept
 * @param timeout how long a task may show no progress
 */
public record ForkOptions(
        String java,
        List<String> userArguments,
        Map<String, String> properties,
        Map<String, String> variables,
        Secrets secrets,
        List<Path> ownClasspath,
        List<Path> projectClasspath,
        Path workingDirectory,
        Path scratch,
        Path outputFile,
        Duration timeout) {

    /** Two collectors are an error, so ours yields to any option that chooses one, or to a file that might. */
    private static final Pattern MAY_CHOOSE_COLLECTOR =
            Pattern.compile("-XX:[+-]Use\\w+GC\\b|-XX:(Flags|VMOptionsFile)=|-XX:\\+AggressiveHeap|(^|\\s)@");

    private static final Pattern SIZES_HEAP = Pattern.compile("-Xm[nsx]|-XX:\\w*(Heap|New|RAM)");
    private static final long YOUNG_BYTES_PER_CORE = 16 << 20;

    /** Nodes die young, so a small young generation is collected cheaply and stays in the caches. */
    private static long youngBytes() {
        Runtime runtime = Runtime.getRuntime();
        return Math.min(YOUNG_BYTES_PER_CORE * runtime.availableProcessors(), runtime.maxMemory() / 4);
    }

    List<String> command(Path mailboxes, Map<String, String> environment) {
        List<String> command = new ArrayList<>();
        command.add(java);
        String chosen = Stream.concat(
                        userArguments.stream(),
                        Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
                                .map(variable -> environment.getOrDefault(variable, "")))
                .collect(Collectors.joining(" "));
        if (!MAY_CHOOSE_COLLECTOR.matcher(chosen).find()) {
            command.add("-XX:+UseParallelGC");
            if (!SIZES_HEAP.matcher(chosen).find()) {
                command.add("-XX:MaxNewSize=" + youngBytes());
            }
        }
        command.add("-XX:+ExitOnOutOfMemoryError");
        command.add("-XX:-OmitStackTraceInFastThrow");
        command.addAll(userArguments);
        command.add("-Djava.system.class.loader=" + ProjectClassLoader.class.getName());
        command.add("-cp");
        command.add(ownClasspath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        command.add(Worker.class.getName());
        command.add(mailboxes.toUri().toASCIIString());
        command.add(Long.toString(ProcessHandle.current().pid()));
        return command;
    }
}
