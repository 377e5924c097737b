package org.stmatch.maven.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stmatch.Interval;
import org.stmatch.maven.report.data.JsonReport;
import org.stmatch.maven.report.data.JsonReportTest;
import org.stmatch.maven.report.data.JunitReport;
import org.stmatch.maven.report.html.HtmlReport;
import org.stmatch.maven.report.text.ConsoleReport;
import org.stmatch.maven.report.text.MarkdownReport;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.overview.ReferenceRatio;
import org.stmatch.verification.internal.samplers.SamplerOutcome;

/** Puts awkward text in every place that a user controls, and reads each format back with a real parser. */
class UsersTextTest {
    private static final List<String> AWKWARD = List.of(
            "<script>alert(1)</script>",
            "a|b",
            "a\\|b\\",
            "Zürich 東京 🚕",
            "\"'><img src=x>",
            "]]>&amp;<!--",
            "`",
            "````",
            "</details></style>",
            "**x** [a](b) @team #1 $x$",
            "a\0b",
            "a\ud800",
            "\udc00\uffff",
            "a\n# b\r\n```\n",
            "\u001b[2J\u0085\u2028\u202e.");

    static List<String> awkward() {
        return AWKWARD;
    }

    @Provide
    Arbitrary<String> mixtures() {
        return Arbitraries.oneOf(Arbitraries.of(AWKWARD), Arbitraries.strings().ofMaxLength(3))
                .list()
                .ofSize(2)
                .map(parts -> parts.get(0) + "x" + parts.get(1));
    }

    @ParameterizedTest(name = "text {index}")
    @MethodSource("awkward")
    void staysTextInEveryFormat(String text) throws Exception {
        VerifyReport report = reportWith(text);
        String shown = Text.line(text);

        assertThat(JsonReportTest.parse(report).at("/results/1/policy").textValue())
                .isEqualTo(Text.wellFormed(text));
        assertThat(JunitReportTest.find(JunitReportTest.validated(report), "//testcase[failure]/@classname"))
                .isEqualTo(shown);

        Document page = HtmlReportTest.parse(report);
        assertThat(page.select(".subject h2")).extracting(Element::wholeText).contains(shown);
        assertThat(page.select("script, img, details details details")).isEmpty();

        Document comment = MarkdownReportTest.rendered(report);
        assertThat(comment.expectFirst("td code").wholeText()).isEqualTo(Text.shorten(text, 80));
        assertThat(tags(comment)).isEqualTo(tags(MarkdownReportTest.rendered(reportWith("plain"))));

        assertThat(consoleLines(report)).noneMatch(line -> line.matches("(?s).*[\\p{Cc}\\p{Zl}\\u202e].*"));
        assertThat(outputs(report)).allMatch(StandardCharsets.UTF_8.newEncoder()::canEncode);
    }

    @Property(seed = "1", tries = 40)
    void soDoMixtures(@ForAll("mixtures") String text) throws Exception {
        staysTextInEveryFormat(text);
    }

    @Test
    void onlyWhatCannotBeShownIsSpelledOut() {
        assertThat(Text.line("Zürich 🚕 <a|b>\0\ud800\n")).isEqualTo("Zürich 🚕 <a|b>\\u0000\\uD800\\u000A");
        assertThat(Text.wellFormed("🚕\0\udc00")).isEqualTo("🚕\0\\uDC00");
        assertThat(Text.shorten("🚕".repeat(20), 8)).isEqualTo("🚕🚕🚕...🚕🚕");
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
    void theLocaleChangesNothing(String tag) {
        List<String> expected = outputs(reportWith("Zürich\0"));
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag(tag));
            assertThat(outputs(reportWith("Zürich\0"))).isEqualTo(expected);
        } finally {
            Locale.setDefault(before);
        }
    }

    private static VerifyReport reportWith(String text) {
        Optional<Interval> change = Optional.of(Results.around(-0.02));
        return Results.with(Results.measured(
                        "other",
                        text,
                        Verdict.PASS,
                        "",
                        0.9,
                        change,
                        Results.diagnosis(text, 1),
                        Results.service(text, Verdict.PASS)))
                .result(Results.measured(text, text, Verdict.FAIL, text, 0.5, change, Results.diagnosis(text, 2)), text)
                .sampler(SamplerOutcome.error(text, text), text)
                .fixture(text, text, List.of(new ReferenceRatio(text, Results.around(0.7), 20)))
                .baseline(text)
                .compareWith(text)
                .notice(text)
                .error(text)
                .build();
    }

    private static List<String> tags(Document page) {
        return page.getAllElements().stream().map(Element::tagName).toList();
    }

    private static List<String> consoleLines(VerifyReport report) {
        return Stream.of(ConsoleReport.table(report), ConsoleReport.warnings(report), ConsoleReport.failures(report))
                .flatMap(List::stream)
                .toList();
    }

    private static List<String> outputs(VerifyReport report) {
        return List.of(
                JsonReport.of(report),
                HtmlReport.of(report),
                MarkdownReport.of(report),
                JunitReport.of(report),
                String.join("\n", consoleLines(report)));
    }
}
