package org.stmatch.maven.report.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.maven.report.ReportEntry;
import org.stmatch.maven.report.Text;
import org.stmatch.maven.report.VerifyReport;

/** Tells what did not pass: each policy's worst cases in full, and its others in a line each. */
final class FailureBlocks {
    static final String INDENT = "      ";
    private static final int IN_FULL = 3;
    private static final int IN_BRIEF = 12;

    private FailureBlocks() {}

    /** Returns blocks of lines: the run's own errors, then the policies', then the samplers'. */
    static List<List<String>> of(VerifyReport report) {
        List<List<String>> blocks = new ArrayList<>();
        report.errors().forEach(error -> blocks.add(headed("ERROR  ", error)));
        report.policies().forEach(policy -> blocks.addAll(ofOnePolicy(policy.problems())));
        report.samplers().stream()
                .map(VerifyReport.SamplerRun::check)
                .filter(check -> !check.passed())
                .forEach(check -> blocks.add(inFull(List.of(check))));
        return blocks;
    }

    /** Returns a message whose later lines are indented, so that none can pass for a line of the log. */
    static List<String> headed(String label, String message) {
        List<String> lines = Text.lines(message);
        return block(label + lines.get(0), lines.subList(1, lines.size()));
    }

    private static List<List<String>> ofOnePolicy(List<ReportEntry> problems) {
        // A policy that cannot be made says the same on every fixture.
        Collection<List<ReportEntry>> causes = problems.stream()
                .collect(Collectors.groupingBy(
                        check -> check.verdict() + check.message(), LinkedHashMap::new, Collectors.toList()))
                .values();
        List<List<String>> blocks = new ArrayList<>();
        causes.stream().limit(IN_FULL).forEach(alike -> blocks.add(inFull(alike)));
        List<ReportEntry> others =
                causes.stream().skip(IN_FULL).flatMap(List::stream).toList();
        if (!others.isEmpty()) {
            blocks.add(inBrief(others));
        }
        return blocks;
    }

    static List<String> inFull(List<ReportEntry> alike) {
        ReportEntry first = alike.get(0);
        List<String> lines = new ArrayList<>(first.details());
        if (alike.size() > 1) {
            lines.add("the same on " + fixturesOf(alike.subList(1, alike.size())));
        }
        return block(first.heading(), lines);
    }

    private static List<String> inBrief(List<ReportEntry> checks) {
        List<String> lines = new ArrayList<>();
        checks.stream().limit(IN_BRIEF).forEach(check -> lines.add(check.heading() + ": " + check.firstLine()));
        if (checks.size() > IN_BRIEF) {
            lines.add(INDENT + "nor did it pass on " + fixturesOf(checks.subList(IN_BRIEF, checks.size())));
        }
        lines.add(INDENT + "index.html has the causes and the replay commands for these");
        return lines;
    }

    private static String fixturesOf(List<ReportEntry> checks) {
        return Text.some(
                checks.stream().flatMap(check -> check.fixture().stream()).toList(), 5);
    }

    private static List<String> block(String heading, List<String> details) {
        return Stream.concat(Stream.of(heading), details.stream().map(line -> INDENT + line))
                .toList();
    }
}
