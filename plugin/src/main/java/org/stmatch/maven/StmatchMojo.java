package org.stmatch.maven;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.stmatch.fixtures.FixtureException;
import org.stmatch.fixtures.internal.text.FileProblemsException;
import org.stmatch.fixtures.internal.text.Problems;
import org.stmatch.internal.Reason;
import org.stmatch.maven.fork.ForkException;
import org.stmatch.maven.goal.GoalFiles;
import org.stmatch.maven.goal.ReportsFolder;
import org.stmatch.maven.project.Arguments;
import org.stmatch.maven.project.Reactor;
import org.stmatch.maven.report.text.ConsoleReport;

/** What all goals share: the project, the reports folder, and failing with a message rather than a stack trace. */
public abstract class StmatchMojo extends AbstractMojo {
    /** The folder for reports and counterexamples. By default, stmatch-reports in the build directory. */
    @Parameter(property = "stmatch.reportsDirectory")
    private String reportsDirectory;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    MavenProject project;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    MavenSession session;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    MojoExecution execution;

    StmatchMojo() {}

    @Override
    public final void execute() throws MojoFailureException {
        try {
            run();
        } catch (FileSystemException e) {
            throw failure(e.getFile() + ": cannot be used: " + Problems.explain(e), e);
        } catch (IllegalArgumentException
                | FixtureException
                | FileProblemsException
                | ForkException
                | IOException
                | UncheckedIOException e) {
            throw failure(Reason.of(e), e);
        } catch (OutOfMemoryError e) {
            throw failure("Maven's JVM ran out of memory; give it more, for example with MAVEN_OPTS=-Xmx2g", e);
        }
    }

    abstract void run() throws MojoFailureException, ForkException, IOException;

    /** Lets a goal leave word of why it could not run. */
    void reportError(String message) throws IOException {}

    private MojoFailureException failure(String message, Throwable cause) {
        getLog().debug(cause);
        MojoFailureException failure = new MojoFailureException(String.join("\n", ConsoleReport.printable(message)));
        try {
            reportError(message);
        } catch (IOException | IllegalArgumentException e) {
            failure.addSuppressed(e);
        }
        return failure;
    }

    final Reactor reactor() {
        return new Reactor(session, project, execution);
    }

    final Arguments arguments() {
        return new Arguments(session.getUserProperties());
    }

    /** Without a POM, that is the folder in which Maven was started. */
    final Path basedir() {
        return project.getFile() != null
                ? project.getBasedir().toPath()
                : Path.of("").toAbsolutePath();
    }

    final Path resolve(String path) {
        return basedir().resolve(path).normalize();
    }

    final List<Path> pluginClasspath() {
        return execution.getMojoDescriptor().getPluginDescriptor().getArtifacts().stream()
                .map(artifact -> artifact.getFile().toPath())
                .toList();
    }

    final Path buildDirectory() {
        return resolve(project.getFile() != null ? project.getBuild().getDirectory() : "target");
    }

    final ReportsFolder reportsFolder(GoalFiles files) {
        Stream<String> inputs = Stream.of("fixtures", "baselineFile", "log", "query", "rewards")
                .flatMap(name -> reactor().valuesOf(files.goal(), name));
        return new ReportsFolder(
                reports(), files, reactor(), inputs.map(this::resolve).toList());
    }

    final Path reports() {
        return arguments()
                .text("reportsDirectory", reportsDirectory)
                .map(this::resolve)
                .orElseGet(() -> buildDirectory().resolve("stmatch-reports"));
    }
}
