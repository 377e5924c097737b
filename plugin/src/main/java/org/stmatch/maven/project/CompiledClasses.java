package org.stmatch.maven.project;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * The module's classes that this build stands for. Old ones in the build directory must not speak for today's code.
 *
 * @param folders the module's own, in which discovery looks
 * @param notice says what was left out
 */
public record CompiledClasses(List<Path> folders, List<Path> classpath, Optional<String> notice) {
    private static final Pattern SOURCE = Pattern.compile(".*(?<!-info)\\.(java|kt|scala|groovy)");
    private static final Pattern CLASS = Pattern.compile(".*\\.class");

    /** Leaves out test classes of earlier builds, and refuses main classes that are older than their sources. */
    public static CompiledClasses of(Reactor reactor) {
        MavenProject project = reactor.project();
        Path main = Path.of(project.getBuild().getOutputDirectory());
        Path tests = Path.of(project.getBuild().getTestOutputDirectory());
        boolean afterCompiling = !reactor.execution().getGoal().equals("verify-no-fork")
                || new BuildPlan(reactor).isBoundAfter("test-compile");
        boolean mainSkipped = reactor.isSet("maven.main.skip") || compilerSkips(reactor, "default-compile", "skipMain");
        if ((mainSkipped || !afterCompiling)
                && newest(sources(project, "main", project.getCompileSourceRoots()), SOURCE)
                        > newest(List.of(main), CLASS)) {
            throw new IllegalArgumentException(
                    "the classes in " + main + " are older than their sources, and this build has not compiled them;"
                            + " run mvn stmatch:verify, without maven.main.skip");
        }
        boolean testsSkipped =
                reactor.isSet("maven.test.skip") || compilerSkips(reactor, "default-testCompile", "skip");
        long newestSource = newest(sources(project, "test", project.getTestCompileSourceRoots()), SOURCE);
        long newestClass = newest(List.of(tests), CLASS);
        List<Path> classpath = testClasspath(project);
        if (!testsSkipped && (afterCompiling || newestSource <= newestClass)) {
            return new CompiledClasses(List.of(main, tests), classpath, Optional.empty());
        }
        String notice = "this build has not compiled the test sources, so no policy or sampler there is checked; "
                + (testsSkipped
                        ? "use -DskipTests in place of -Dmaven.test.skip, or set stmatch.skip"
                        : "run mvn stmatch:verify");
        return new CompiledClasses(
                List.of(main),
                classpath.stream().filter(entry -> !entry.equals(tests)).toList(),
                Optional.of(notice).filter(text -> newestSource > 0 || newestClass > 0));
    }

    private static boolean compilerSkips(Reactor reactor, String execution, String element) {
        Xpp3Dom configuration = reactor.project()
                .getGoalConfiguration("org.apache.maven.plugins", "maven-compiler-plugin", execution, null);
        Xpp3Dom skip = configuration == null ? null : configuration.getChild(element);
        return skip != null && Boolean.parseBoolean(skip.getValue());
    }

    /** Other languages' plugins do not always declare their folders. */
    private static List<Path> sources(MavenProject project, String scope, List<String> declared) {
        Path usual = project.getBasedir().toPath().resolve("src").resolve(scope);
        return Stream.concat(
                        declared.stream().map(Path::of),
                        Stream.of("kotlin", "scala", "groovy").map(usual::resolve))
                .toList();
    }

    /** Returns when the newest matching file was written, or 0. Times in the future are wrong, and ignored. */
    private static long newest(List<Path> folders, Pattern names) {
        long newest = 0;
        for (Path folder : folders.stream().filter(Files::isDirectory).toList()) {
            try (Stream<Path> files = Files.walk(folder)) {
                newest = files.filter(file -> names.matcher(String.valueOf(file.getFileName()))
                                .matches())
                        .mapToLong(file -> file.toFile().lastModified())
                        .filter(time -> time <= System.currentTimeMillis())
                        .reduce(newest, Math::max);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return newest;
    }

    private static List<Path> testClasspath(MavenProject project) {
        try {
            return project.getTestClasspathElements().stream().map(Path::of).toList();
        } catch (DependencyResolutionRequiredException e) {
            throw new IllegalStateException("Maven resolves the test classpath before this goal runs", e);
        }
    }
}
