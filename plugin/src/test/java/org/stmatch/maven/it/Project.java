package org.stmatch.maven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** A consumer project, for the scripts in src/it to build again with other arguments. Those builds are offline. */
public final class Project {
    private static final int LIMIT_MINUTES = 10;

    private final Path folder;
    private final Path repository;
    private int builds;

    public Project(File folder, File repository) {
        this.folder = folder.toPath();
        this.repository = repository.toPath();
    }

    Path folder() {
        return folder;
    }

    /** Returns the build that the invoker itself ran. */
    public Build invoked() throws IOException {
        return new Build(folder, folder.resolve("build.log"));
    }

    public Build passes(String arguments) throws Exception {
        return finish(start(arguments), true);
    }

    public Build fails(String arguments) throws Exception {
        return finish(start(arguments), false);
    }

    /** Starts Maven, with arguments as a user would type them into a shell. */
    public Process start(String arguments) throws IOException {
        Path mvn = Path.of(System.getProperty("maven.home"), "bin", "mvn");
        // Another name for the tracking file lets Maven use artifacts whichever repository they came from.
        String options = "-B -o -Dmaven.repo.local=\"$1\" -Daether.enhancedLocalRepository.trackingFilename=untracked ";
        builds++;
        ProcessBuilder shell = new ProcessBuilder(
                        "sh", "-c", "exec \"$0\" " + options + arguments, mvn.toString(), repository.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log().toFile());
        shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
        shell.environment()
                .put(
                        "MAVEN_OPTS",
                        "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dstmatch.precision=0.01 -Dstmatch.referenceRatios=false");
        return shell.start();
    }

    private Path log() {
        return folder.resolve("build-" + builds + ".log");
    }

    private Build finish(Process maven, boolean success) throws Exception {
        try {
            assertThat(maven.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES))
                    .as("%s ends", log())
                    .isTrue();
        } finally {
            maven.destroyForcibly();
        }
        Build build = new Build(folder, log());
        assertThat(maven.exitValue() == 0)
                .as("the success of this build:%n%s", build.log())
                .isEqualTo(success);
        return build;
    }

    /** Replaces some text in a file, which must have it. */
    public void edit(String file, String from, String to) throws IOException {
        Path path = folder.resolve(file);
        assertThat(path).content(StandardCharsets.UTF_8).contains(from);
        Files.writeString(path, Files.readString(path).replace(from, to));
    }
}
