package org.stmatch.maven;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.toolchain.ToolchainManager;
import org.codehaus.plexus.util.cli.CommandLineUtils;
import org.stmatch.internal.Require;
import org.stmatch.maven.fork.ForkOptions;
import org.stmatch.maven.project.JvmLocator;
import org.stmatch.verification.internal.model.GateSettings;

/** A goal that starts JVMs on the project's test classpath. */
public abstract class ForkingMojo extends FixtureMojo {
    private static final Pattern LATE_PROPERTY = Pattern.compile("@\\{([^}]+)}");

    /** Seconds for one policy on one fixture, or for one sampler. A call that takes as long counts as a hang. */
    @Parameter(property = "stmatch.timeout", defaultValue = "" + GateSettings.DEFAULT_TIMEOUT_SECONDS)
    private String timeout;

    /** Options for the forked JVM, such as -Xmx4g. As in Surefire, a property can be read late with an at sign. */
    @Parameter(property = "stmatch.argLine")
    private String argLine;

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

    final ForkOptions forkOptions() {
        checkOracleVersion();

        PluginDescriptor plugin = execution.getMojoDescriptor().getPluginDescriptor();
        return new ForkOptions(
                new JvmLocator(toolchains, session, basedir(), getLog())
                        .java(arguments().text("jvm", jvm), jdkToolchain),
                jvmArguments(),
                plugin.getArtifacts().stream()
                        .map(artifact -> artifact.getFile().toPath())
                        .toList(),
                testClasspath(),
                basedir(),
                buildDirectory(),
                output().printed(reports()),
                timeLimit());
    }

    final Duration timeLimit() {
        double seconds = Require.positive("stmatch.timeout", arguments().number("timeout", timeout));
        return Duration.ofMillis((long) Math.ceil(1000 * seconds));
    }

    private List<Path> testClasspath() {
        try {
            return project.getTestClasspathElements().stream().map(Path::of).toList();
        } catch (DependencyResolutionRequiredException e) {
            throw new IllegalStateException("Maven resolves the test classpath before this goal runs", e);
        }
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
        try {
            return List.of(CommandLineUtils.translateCommandline(line.replaceAll("\\s", " ")));
        } catch (Exception e) {
            throw new IllegalArgumentException("stmatch.argLine has a quote that is not closed: " + line, e);
        }
    }

    /** A plugin that ran in the forked lifecycle has set its property on a copy of the project. */
    private String lateProperty(String name) {
        return project.getExecutionProject().getProperties().getProperty(name, "");
    }
}
