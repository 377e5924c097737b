package org.stmatch.maven.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.stmatch.verification.Verdict;

/**
 * One verdict, a policy's on a fixture or a sampler's, as all formats tell it.
 *
 * @param subject the policy or the sampler
 * @param fixture empty for a sampler
 * @param replay the command that repeats this check alone; empty where none is to be shown
 */
public record ReportEntry(Verdict verdict, String subject, Optional<String> fixture, String message, String replay) {
    public boolean passed() {
        return verdict == Verdict.PASS;
    }

    public String title() {
        return Text.shorten(subject, 200)
                + fixture.map(name -> " on " + Text.shorten(name, 200)).orElse("");
    }

    public String heading() {
        return verdict + "  " + title();
    }

    public String firstLine() {
        return Text.lines(message).get(0);
    }

    /** Returns the message's lines, and then the replay command. */
    public List<String> details() {
        List<String> lines = new ArrayList<>(Text.lines(message));
        if (!replay.isEmpty()) {
            lines.add("replay: " + Text.line(replay));
        }
        return lines;
    }
}
