package org.stmatch.maven;

import java.io.IOException;
import java.util.Optional;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.stmatch.maven.fork.ForkException;
import org.stmatch.maven.goal.GoalFiles;
import org.stmatch.maven.project.KnownParameters;

/** A goal that leaves files in the reports folder. It deletes its earlier ones first, even if it is then skipped. */
public abstract class ReportingMojo extends StmatchMojo {
    static final String DEFAULT_FOLDER = "src/test/stmatch";

    /** Whether to skip the goal. */
    @Parameter(property = "stmatch.skip", defaultValue = "false")
    private String skip;

    /** Says where the reports of another execution in the same folder have gone. */
    Optional<String> replacedReports = Optional.empty();

    ReportingMojo() {}

    abstract GoalFiles output();

    abstract void perform() throws MojoFailureException, ForkException, IOException;

    /** Returns the only module in which the goal is to run. */
    Optional<String> chosenModule() {
        return Optional.empty();
    }

    @Override
    final void run() throws MojoFailureException, ForkException, IOException {
        reportsFolder(output()).clearEarlierBuilds();
        Optional<String> chosen = chosenModule();
        chosen.ifPresent(reactor()::requireModule);
        if (arguments().flag("skip", skip)) {
            getLog().info("Skipped, because stmatch.skip is true");
        } else if (chosen.isPresent() && !chosen.get().equals(project.getArtifactId())) {
            skipModule("Skipped, because stmatch.module is " + chosen.get());
        } else {
            replacedReports = reportsFolder(output()).claim();
            new KnownParameters(reactor()).check(arguments(), getLog());
            perform();
        }
    }

    /** From the command line, Maven runs a goal that needs no POM in the top module alone. */
    final void skipModule(String reason) {
        getLog().info(reason);
        if (reactor().isFromCommandLine() && !execution.getMojoDescriptor().isProjectRequired()) {
            getLog().warn("Nothing was computed: Maven runs this goal in one module only; choose it with -pl alone");
        }
    }
}
