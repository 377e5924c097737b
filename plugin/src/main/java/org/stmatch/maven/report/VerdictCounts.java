package org.stmatch.maven.report;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.internal.Figures;
import org.stmatch.verification.Verdict;

/** How many checks came to each verdict. */
public record VerdictCounts(List<Verdict> verdicts) {
    /** Returns the gravest verdict; having checked nothing is an ERROR. */
    public Verdict verdict() {
        return verdicts.stream().reduce(Verdict::and).orElse(Verdict.ERROR);
    }

    public int count(Verdict verdict) {
        return Collections.frequency(verdicts, verdict);
    }

    /** Returns words such as {@code 2 failed, 13 passed}, the gravest first. */
    public String words() {
        return Stream.of(Verdict.ERROR, Verdict.FAIL, Verdict.INCONCLUSIVE, Verdict.PASS)
                .filter(verdicts::contains)
                .map(verdict -> switch (verdict) {
                    case ERROR -> Figures.count(count(verdict), "error");
                    case FAIL -> count(verdict) + " failed";
                    case INCONCLUSIVE -> count(verdict) + " inconclusive";
                    case PASS -> count(verdict) + " passed";
                })
                .collect(Collectors.joining(", "));
    }
}
