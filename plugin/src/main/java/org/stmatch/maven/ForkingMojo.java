package org.stmatch.maven;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.toolchain.ToolchainManager;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Require;
import org.stmatch.maven.fork.ForkOptions;
import org.stmatch.maven.fork.Secrets;
import org.stmatch.maven.project.Arguments;
import org.stmatch.maven.project.CompiledClasses;
import org.stmatch.maven.project.JvmLocator;
import org.stmatch.maven.project.KnownParameters;
import org.stmatch.verification.internal.model.GateSettings;

/** A goal that starts JVMs on the project's test classpath. */
public abstract class ForkingMojo extends FixtureMojo {
    private static final Pattern LATE_PROPERTY = Pattern.compile("@\\{([^}]+)}");

    /** The JVM reads these as it starts, so setting them later has no effect. */
    private static final List<String> READ_AT_START = List.of(
            "java.library.path", "file.encoding", "line.separator", "java.io.tmpdir", "user.language", "user.country");

    /** Seconds for one policy on one fixture, or for one sampler. A call that takes as long counts as a hang. */
    @Parameter(property = "stmatch.timeout", defaultValue = "" + GateSettings.DEFAULT_TIMEOUT_SECONDS)
    private String timeout;

    /** Options for the forked JVM, such as -Xmx4g. As in Surefire, a property can be read late with an at sign. */
    @Parameter(property = "stmatch.argLine")
    private String argLine;

    /** System properties for the forked JVM. Those on Maven's command line are passed on too, and override these. */
    @Parameter
    private Map<String, String> systemPropertyVariables;

    /** Variables to add to the forked JVM's environment. */
    @Parameter
    private Map<String, String> environmentVariables;

    /** The java executable of the forked JVM. By default the toolchain's, or else Maven's own. */
    @Parameter(property = "stmatch.jvm")
    private String jvm;

    /** Requirements, such as a version, for a JDK toolchain other than the one that the build has chosen. */
    @Parameter
    private Map<String, String> jdkToolchain;

    private final ToolchainManager toolchains;

    ForkingMojo(ToolchainManager toolchains) {
        this.toolchains = toolchains;
    }

    /** Returns the options, with more values that no report may show. */
    final ForkOptions forkOptions(CompiledClasses classes, List<String> secrets) {
        checkOracleVersion();

        List<String> options = jvmArguments();
        Map<String, String> properties = withoutNulls(systemPropertyVariables);
        Map<String, String> variables = withoutNulls(environmentVariables);
        List<String> values = Stream.of(
                        properties.values(),
                        variables.values(),
                        unshownProperties().values(),
                        secrets)
                .flatMap(Collection::stream)
                .toList();
        // As in Surefire, the command line wins, and basedir is set.
        properties.putAll(userProperties());
        properties.putIfAbsent("basedir", basedir().toString());
        return new ForkOptions(
                new JvmLocator(toolchains, session, basedir(), getLog())
                        .java(arguments().text("jvm", jvm), jdkToolchain),
                options,
                properties,
                variables,
                new Secrets(values, options, System.getenv()),
                pluginClasspath(),
                classes.classpath(),
                basedir(),
                buildDirectory(),
                output().printed(reports()),
                timeLimit());
    }

    /** Returns a notice for each property that reaches the forked JVM too late. */
    static Stream<String> propertiesTooLate(ForkOptions options) {
        return READ_AT_START.stream()
                .filter(options.properties()::containsKey)
                .filter(name ->
                        options.userArguments().stream().noneMatch(option -> option.startsWith("-D" + name + "=")))
                .map(name -> "the JVM reads " + name + " only as it starts, so a property comes too late; put -D" + name
                        + "=... in stmatch.argLine");
    }

    /** Returns the properties on the command line whose values no report may show. */
    final Map<String, String> unshownProperties() {
        Map<String, String> properties = userProperties();
        properties.keySet().removeIf(new KnownParameters(reactor())::isPublic);
        return properties;
    }

    private Map<String, String> userProperties() {
        Properties given = session.getUserProperties();
        return given.stringPropertyNames().stream()
                .collect(Collectors.toMap(name -> name, given::getProperty, (first, same) -> first, HashMap::new));
    }

    /** Maven reads an empty element as null. */
    private static Map<String, String> withoutNulls(@Nullable Map<String, String> configured) {
        Map<String, String> values = new HashMap<>(Objects.requireNonNullElse(configured, Map.of()));
        values.replaceAll((name, value) -> Objects.requireNonNullElse(value, ""));
        return values;
    }

    final Duration timeLimit() {
        double seconds = Require.positive("stmatch.timeout", arguments().number("timeout", timeout));
        return Duration.ofMillis((long) Math.ceil(1000 * seconds));
    }

    /** The fork runs the plugin's oracle, which has all of an older one's API but maybe not of a newer one's. */
    private void checkOracleVersion() {
        Artifact oracle = project.getArtifactMap().get("org.stmatch:stmatch-oracle");
        String own = execution.getVersion();
        if (oracle == null || oracle.getBaseVersion().equals(own)) {
            return;
        }
        String versions = "stmatch-oracle " + oracle.getBaseVersion() + ", but the plugin is " + own;
        if (new ComparableVersion(oracle.getBaseVersion()).compareTo(new ComparableVersion(own)) > 0) {
            throw new IllegalArgumentException("the project uses " + versions
                    + " and cannot run code written for a newer oracle; give both the same version");
        }
        getLog().warn("The project uses " + versions + ", so the checks run on oracle " + own);
    }

    private List<String> jvmArguments() {
        String line = LATE_PROPERTY
                .matcher(arguments().text("argLine", argLine).orElse(""))
                .replaceAll(late -> Matcher.quoteReplacement(lateProperty(late.group(1))));
        return Arguments.words("argLine", line);
    }

    /** A plugin that ran in the forked lifecycle has set its property on a copy of the project. */
    private String lateProperty(String name) {
        return project.getExecutionProject().getProperties().getProperty(name, "");
    }
}
