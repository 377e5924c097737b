package org.stmatch.maven.goal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stmatch.maven.report.Results;

class ReportFilesTest {
    @TempDir
    Path folder;

    @Test
    void writingLeavesTheFourReportsAndNothingElse() throws IOException {
        Path reports = folder.resolve("target/stmatch-reports");

        ReportFiles.write(Results.mixed(), reports);
        ReportFiles.write(Results.with(Results.measured("p", "f", 0.9)).build(), reports);

        assertThat(reports.toFile().list())
                .containsExactlyInAnyOrder("report.json", "index.html", "summary.md", "TEST-stmatch.xml");
        assertThat(reports).isDirectoryNotContaining(file -> file.toFile().length() == 0);
        assertThat(reports.resolve("report.json")).content().doesNotContain("com.acme.Van");
    }

    @Test
    void clearingSparesOtherGoalsFiles() throws IOException {
        ReportFiles.write(Results.mixed(), folder);
        Files.writeString(folder.resolve("bounds.json"), "{}");

        GoalFiles.VERIFY.clear(folder);
        assertThat(folder.toFile().list()).containsExactly("bounds.json");

        GoalFiles.BOUNDS.clear(folder);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFileInTheFoldersPlaceIsNamedAndKept() throws IOException {
        Path obstacle = Files.writeString(folder.resolve("reports"), "mine");

        assertThatThrownBy(() -> ReportFiles.write(Results.mixed(), obstacle))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("report.json", obstacle + " is a file, and a folder is needed there; move it");
        assertThat(obstacle).hasContent("mine");
    }
}
