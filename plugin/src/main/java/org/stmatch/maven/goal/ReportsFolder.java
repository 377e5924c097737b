package org.stmatch.maven.goal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.stmatch.maven.project.Reactor;

/** One goal's files in a reports folder. Those of earlier builds are deleted, and those of this build never are. */
public record ReportsFolder(Path folder, GoalFiles files, Reactor reactor, List<Path> inputs) {
    public void clearEarlierBuilds() throws IOException {
        if (!writers().containsKey(folder.toString())) {
            requireNoInput();
            files.clear(folder);
        }
    }

    /** Makes room for this execution's files, and returns a warning if another's had to be moved. */
    public Optional<String> claim() throws IOException {
        requireNoInput();
        String own =
                reactor.project().getArtifactId() + "@" + reactor.execution().getExecutionId();
        String earlier = writers().put(folder.toString(), own);
        if (earlier == null || earlier.equals(own)) {
            return Optional.empty();
        }
        return files.setAside(folder, earlier.replaceAll("[^\\w@.-]", "-"))
                .map(kept ->
                        "the execution " + earlier + " has written to the same folder, so its reports were moved to "
                                + folder.relativize(kept) + "; give each execution a reportsDirectory of its own");
    }

    private void requireNoInput() throws IOException {
        for (Path file : files.filesIn(folder)) {
            if (inputs.stream().anyMatch(file::startsWith)) {
                throw new IllegalArgumentException(
                        file + " is an input, and would be deleted as an old report; move it out of " + folder
                                + ", or choose another stmatch.reportsDirectory");
            }
        }
    }

    private Map<String, String> writers() {
        return reactor.sharedMap("writers of " + files.goal());
    }
}
