package org.stmatch.maven.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;
import org.stmatch.internal.Figures;
import org.stmatch.maven.report.html.HtmlReport;
import org.stmatch.verification.Diagnosis;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.SamplerResult;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.overview.ReferenceRatio;

class HtmlReportTest {
    @Test
    void thePageStandsAloneAndItsLinksLeadSomewhere() {
        Document page = parse(Results.mixed());

        assertThat(page.select("script, link, img, iframe, [src]")).isEmpty();
        assertThat(page.expectFirst("style").data()).doesNotContain("url(", "@import");
        assertThat(page.select("a").eachAttr("href"))
                .hasSize(6)
                .allSatisfy(link -> assertThat(page.select(link)).hasSize(1));
    }

    @Test
    void theGravestComesFirst() {
        Document page = parse(Results.mixed());

        assertThat(page.expectFirst("h1").ownText()).isEqualTo("ERROR");
        assertThat(page.select(".result .badge").eachText()).containsExactly("ERROR", "FAIL", "INCONCLUSIVE", "PASS");
        assertThat(page.select(".overview tbody tr").eachText())
                .containsExactly("depot ERROR PASS 0.900", "save-it-for-later FAIL 0.154", "slow INCONCLUSIVE");
    }

    @Test
    void theChartDrawsTheIntervalTheLimitAndTheReferencesToScale() {
        Element chart = parse(Results.with(Results.measured("p", "depot", 0.5))
                        .fixture("depot", "", List.of(new ReferenceRatio("greedy", Results.around(0.75), 20)))
                        .build())
                .expectFirst(".chart");

        assertThat(chart.expectFirst(".interval").attr("style")).isEqualTo("left:49.80%;right:49.80%");
        assertThat(chart.expectFirst(".limit").attr("style")).isEqualTo("left:63.21%");
        assertThat(chart.expectFirst(".marker[title^=greedy]").attr("style")).isEqualTo("left:75.00%");
    }

    @Test
    void aCityStaysSmallAndPointsAtTheTypesThatLost() {
        Diagnosis city = Results.diagnosis("zone ", 1_000);
        VerifyReport.Builder report = Results.with();
        for (int policy = 0; policy < 10; policy++) {
            report.result(
                    Results.measured(
                            "p" + policy, "city", Verdict.FAIL, "lost", 0.8, Optional.of(Results.around(-0.02)), city),
                    "");
        }

        Element result = parse(report.build()).expectFirst(".result");

        assertThat(HtmlReport.of(report.build())).hasSizeLessThan(100_000).doesNotContain("NaN", "Infinity");
        assertThat(result.expectFirst(".under").text()).endsWith("-2.00% -2.20% to -1.80%");
        assertThat(result.expectFirst("tbody tr").text()).isEqualTo("zone 999 1 -0.999");
        assertThat(result.expectFirst(".rest").text()).isEqualTo("992 other types 992 2976 -1984");
    }

    @Test
    void aSamplerShowsExpectedAgainstObserved() {
        SamplerResult coins = SamplerCheck.of((chances, random) -> IntStream.range(0, chances.length)
                        .filter(index -> random.nextDouble() < chances[index])
                        .toArray())
                .named("coins")
                .maxLength(4)
                .report();
        SamplerResult.Row broken = coins.rows().stream()
                .filter(row -> row.property() == SamplerProperty.PREFIX)
                .findFirst()
                .orElseThrow();

        Document page = parse(Results.with(Results.measured("p", "depot", 0.9))
                .sampler(coins, "again")
                .build());

        assertThat(page.select("h2").eachText()).containsExactly("coins", "p");
        assertThat(page.select("tr:contains(prefix:) td").eachText())
                .containsExactly(
                        "1", Figures.significant(broken.observed(), 4), Figures.count(broken.samples()), "FAIL");
    }

    static Document parse(VerifyReport report) {
        Parser parser = Parser.htmlParser().setTrackErrors(10);
        Document page = Jsoup.parse(HtmlReport.of(report), parser);
        assertThat(parser.getErrors()).isEmpty();
        return page;
    }
}
