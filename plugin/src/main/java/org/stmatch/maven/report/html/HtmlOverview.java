package org.stmatch.maven.report.html;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.stmatch.maven.report.PolicyResults;
import org.stmatch.maven.report.PolicyResults.Row;
import org.stmatch.maven.report.Text;
import org.stmatch.verification.Verdict;
import org.stmatch.verification.internal.model.IntervalText;

/** A grid of every policy's verdict on every fixture, which links to the details. */
final class HtmlOverview {
    private static final Pattern WORD_START = Pattern.compile("(?<=[\\p{Ll}.$_])(?=\\p{Lu})|(?<=\\.)");

    private HtmlOverview() {}

    static String policyAnchor(int index) {
        return "p" + index;
    }

    static void add(Element parent, List<Row> rows, List<PolicyResults> policies, Function<Row, String> anchor) {
        Element section = Html.add(parent, "section", "card overview").attr("style", "--policies:" + policies.size());
        Html.text(section, "h2", "", "All policies");
        Element body = Html.table(section, "Each cell has a verdict and the share of the bound", List.of("Fixture"))
                .addClass("stacked");
        String[] blanks = Collections.nCopies(policies.size(), "").toArray(String[]::new);
        Map<String, Element> lines = new HashMap<>();
        rows.forEach(row -> lines.computeIfAbsent(row.result().fixture(), name -> Html.row(body, name, blanks)));
        for (int index = 0; index < policies.size(); index++) {
            addTitle(section.expectFirst("thead tr"), policies, index);
            for (Row row : policies.get(index).rows()) {
                Element line = Objects.requireNonNull(lines.get(row.result().fixture()));
                addCell(
                        line.child(index + 1)
                                .attr("data-title", policies.get(index).shortName(policies, 60)),
                        row,
                        anchor.apply(row));
            }
        }
    }

    private static void addTitle(Element head, List<PolicyResults> policies, int index) {
        String name = policies.get(index).policy();
        Element link = head.appendElement("th")
                .attr("scope", "col")
                .appendElement("a")
                .attr("href", "#" + policyAnchor(index))
                .attr("title", Text.line(name));
        WORD_START
                .splitAsStream(policies.get(index).shortName(policies, 60))
                .forEach(word -> link.appendText(word).appendElement("wbr"));
    }

    private static void addCell(Element cell, Row row, String anchor) {
        Verdict verdict = row.result().verdict();
        Element link = Html.add(cell, "a", "cell " + Html.style(verdict))
                .attr("href", "#" + anchor)
                .attr("title", verdict.name());
        row.ratio().ifPresent(ratio -> Html.spoken(link, verdict + " "));
        link.appendText(row.ratio().map(IntervalText::estimate).orElse(verdict.name()));
    }
}
