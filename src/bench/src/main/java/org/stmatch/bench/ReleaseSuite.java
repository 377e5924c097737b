package org.stmatch.bench;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times the simulator beside the last release's, in turns. Run .ci/build-release first. */
final class ReleaseSuite {
    private static final String RELEASE = "0.2.0";
    private static final Path JARS = Path.of("../../target/release", RELEASE);
    private static final int ROUNDS = 9;

    private ReleaseSuite() {}

    static void run() {
        List<Path> released = List.of(JARS.resolve("stmatch-oracle.jar"), JARS.resolve("stmatch-fixtures.jar"));
        if (!released.stream().allMatch(Files::exists)) {
            throw new IllegalStateException(JARS + " lacks the release's jars; run .ci/build-release");
        }
        Table.start(
                "Checks beside release " + RELEASE + " (million arrivals a second)",
                List.of("fixture", RELEASE, "now", "now / " + RELEASE, "least in a round", "most in a round"));
        for (String name : CheckSpeed.CASES) {
            try (URLClassLoader old = loaderWith(released);
                    URLClassLoader current = loaderWith(List.of())) {
                compare(name, speedIn(old), speedIn(current));
            } catch (IOException | ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    /** The first round only warms both up. The order changes with each round, so that neither is always second. */
    private static void compare(String name, ToDoubleFunction<String> old, ToDoubleFunction<String> current) {
        List<ToDoubleFunction<String>> both = List.of(old, current);
        double[][] speeds = new double[2][1 + ROUNDS];
        for (int turn = 0; turn < 2 * (1 + ROUNDS); turn++) {
            int version = (turn + turn / 2) % 2;
            speeds[version][turn / 2] = both.get(version).applyAsDouble(name);
        }
        double[] ratios = sortedRounds(round -> speeds[1][round] / speeds[0][round]);
        Table.row(
                name,
                sortedRounds(round -> speeds[0][round])[ROUNDS / 2],
                sortedRounds(round -> speeds[1][round])[ROUNDS / 2],
                ratios[ROUNDS / 2],
                ratios[0],
                ratios[ROUNDS - 1]);
    }

    private static double[] sortedRounds(IntToDoubleFunction figure) {
        return IntStream.rangeClosed(1, ROUNDS).mapToDouble(figure).sorted().toArray();
    }

    /** Each version loads all libraries anew, so that the compiler optimises them for that version alone. */
    private static URLClassLoader loaderWith(List<Path> first) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (Path entry : Stream.concat(
                        first.stream(),
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .map(Path::of))
                .toList()) {
            urls.add(entry.toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    @SuppressWarnings("unchecked") // The class is CheckSpeed, from another loader.
    private static ToDoubleFunction<String> speedIn(ClassLoader loader) throws ReflectiveOperationException {
        return (ToDoubleFunction<String>)
                loader.loadClass(CheckSpeed.class.getName()).getConstructor().newInstance();
    }
}
