package org.stmatch.maven.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.stmatch.maven.report.text.MarkdownReport;
import org.stmatch.verification.Verdict;

class MarkdownReportTest {
    @Test
    void theVerdictAndTheFailuresComeBeforeTheFold() {
        Document page = rendered(Results.mixed());

        assertThat(page.expectFirst("h3").text()).endsWith("ERROR");
        assertThat(page.select("body > table tbody tr").eachText())
                .containsExactly(
                        "⛔ ERROR com.acme.Hangs 1 error",
                        "❌ FAIL com.acme.Van 1 failed, 1 inconclusive, 1 passed"
                                + " 0.154 (0.152 to 0.156) on save-it-for-later");
        assertThat(page.expectFirst("body > pre").text()).contains("replay: " + Results.REPLAY);
        assertThat(page.select("details tbody tr")).hasSize(4);
        assertThat(page.text()).doesNotContain("Shortened");
    }

    @Test
    void aHugeRunFitsACommentAndSaysThatItWasCut() {
        VerifyReport.Builder report = Results.with();
        for (int policy = 0; policy < 50; policy++) {
            for (int fixture = 0; fixture < 50; fixture++) {
                String message = (fixture + "語".repeat(300) + "\n").repeat(4);
                report.result(Results.unmeasured("p" + policy, "語".repeat(90) + fixture, Verdict.FAIL, message), "");
            }
        }

        assertThat(MarkdownReport.of(report.build()).getBytes(StandardCharsets.UTF_8))
                .hasSizeLessThan(65_536);
        assertThat(rendered(report.build()).select("body > p:last-child").text())
                .startsWith("Shortened to fit a comment");
    }

    static Document rendered(VerifyReport report) {
        List<Extension> tables = List.of(TablesExtension.create());
        return Jsoup.parse(HtmlRenderer.builder()
                .extensions(tables)
                .build()
                .render(Parser.builder().extensions(tables).build().parse(MarkdownReport.of(report))));
    }
}
