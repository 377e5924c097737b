package org.stmatch.maven.report.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.Element;
import org.stmatch.internal.Figures;
import org.stmatch.maven.report.ReportEntry;
import org.stmatch.maven.report.Text;
import org.stmatch.verification.Verdict;

/** The page's small parts. All text goes through jsoup's tree, which escapes it, and never into markup. */
final class Html {
    private Html() {}

    /** Starts a page with no script, which asks nothing of the network. */
    static Document emptyPage(String title) {
        Document page = Document.createShell("");
        page.outputSettings().prettyPrint(false);
        page.prependChild(new DocumentType("html", "", ""));
        page.expectFirst("html").attr("lang", "en");
        Element head = page.head();
        head.appendElement("meta").attr("charset", "utf-8");
        head.appendElement("meta")
                .attr("http-equiv", "Content-Security-Policy")
                .attr("content", "default-src 'none'; style-src 'unsafe-inline'");
        head.appendElement("meta").attr("name", "viewport").attr("content", "width=device-width, initial-scale=1");
        page.title(title);
        head.appendElement("style").appendChild(new DataNode(styleSheet()));
        return page;
    }

    private static String styleSheet() {
        try (InputStream sheet = Objects.requireNonNull(Html.class.getResourceAsStream("report.css"))) {
            return new String(sheet.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Element add(Element parent, String tag, String style) {
        Element child = parent.appendElement(tag);
        return style.isEmpty() ? child : child.attr("class", style);
    }

    static Element text(Element parent, String tag, String style, String text) {
        return add(parent, tag, style).text(Text.line(text));
    }

    static Element lines(Element parent, String style, List<String> lines) {
        return add(parent, "pre", style).text(String.join("\n", lines));
    }

    /** Adds words for screen readers alone. */
    static void spoken(Element parent, String text) {
        text(parent, "span", "spoken", text);
    }

    static Element badge(Element parent, Verdict verdict) {
        return text(parent, "span", "badge " + style(verdict), verdict.name());
    }

    static String style(Verdict verdict) {
        return verdict.name().toLowerCase(Locale.ROOT);
    }

    /** Adds the card of a policy or sampler, which folds to its verdict and name. */
    static Element subject(Element parent, Verdict verdict, String name, String remark) {
        Element card = add(parent, "details", "card subject");
        Element summary = card.appendElement("summary");
        badge(summary, verdict);
        text(summary, "h2", "", name);
        text(summary, "span", "quiet", remark);
        return card;
    }

    /** Adds a message and its replay command. */
    static void explain(Element parent, ReportEntry check) {
        lines(parent, "message " + style(check.verdict()), Text.lines(check.message()));
        if (!check.replay().isEmpty()) {
            Element replay = text(parent, "p", "replay", "Replay ");
            text(replay, "code", "", check.replay());
        }
    }

    static void addKey(Element legend, String style, String meaning) {
        Element key = legend.appendElement("li");
        add(key, "i", style);
        key.appendText(Text.line(meaning));
    }

    static void fact(Element list, String term, String value) {
        Element fact = list.appendElement("div");
        text(fact, "dt", "", term);
        text(fact, "dd", "", value);
    }

    /** Adds a table that scrolls sideways on a narrow screen, and returns its body. */
    static Element table(Element parent, String caption, List<String> titles) {
        Element table = add(parent, "div", "scroll").appendElement("table");
        text(table, "caption", "", caption);
        Element head = table.appendElement("thead").appendElement("tr");
        titles.forEach(title -> text(head, "th", "", title).attr("scope", "col"));
        return table.appendElement("tbody");
    }

    /** Adds a row of a name and figures. */
    static Element row(Element body, String name, String... figures) {
        Element row = body.appendElement("tr");
        text(row, "th", "", Text.shorten(name, 120)).attr("scope", "row");
        for (String figure : figures) {
            text(row, "td", "", figure);
        }
        return row;
    }

    /** Adds a cell to draw in. */
    static Element meter(Element row) {
        return add(add(row, "td", "drawn"), "span", "meter");
    }

    /** Adds a cell with a bar for what happened and an outline for what should have. */
    static void compare(Element row, double actual, double planned) {
        Element meter = meter(row);
        add(meter, "i", "actual").attr("style", "width:" + percent(actual));
        add(meter, "i", "planned").attr("style", "width:" + percent(planned));
    }

    /** Returns a share as a CSS length, kept on the scale. */
    static String percent(double share) {
        return Figures.percent(share > 0 ? Math.min(1, share) : 0, 2);
    }
}
