package org.stmatch.maven.report.data;

import java.io.StringWriter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.stmatch.maven.report.ReportEntry;
import org.stmatch.maven.report.Text;
import org.stmatch.maven.report.VerdictCounts;
import org.stmatch.maven.report.VerifyReport;
import org.stmatch.verification.Verdict;

/** The text of TEST-stmatch.xml, in Surefire's format. INCONCLUSIVE is a failure there, as it is for the build. */
public final class JunitReport {
    private JunitReport() {}

    public static String of(VerifyReport report) {
        List<ReportEntry> checks = Stream.concat(
                        report.errors().stream()
                                .map(error -> new ReportEntry(Verdict.ERROR, "stmatch", Optional.empty(), error, "")),
                        report.checks().stream())
                .toList();
        Map<ReportEntry, List<String>> warnings = new HashMap<>();
        report.rows().forEach(row -> warnings.put(row.check(), row.result().warnings()));
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            writeSuite(checks, warnings, xml);
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("cannot form the XML report", e);
        }
        return text + "\n";
    }

    private static void writeSuite(
            List<ReportEntry> checks, Map<ReportEntry, List<String>> warnings, XMLStreamWriter xml)
            throws XMLStreamException {
        VerdictCounts counts =
                new VerdictCounts(checks.stream().map(ReportEntry::verdict).toList());
        xml.writeStartDocument("UTF-8", "1.0");
        xml.writeCharacters("\n");
        xml.writeStartElement("testsuite");
        xml.writeAttribute("name", "stmatch");
        xml.writeAttribute("time", "0");
        xml.writeAttribute("tests", Integer.toString(checks.size()));
        xml.writeAttribute("errors", Integer.toString(counts.count(Verdict.ERROR)));
        xml.writeAttribute("skipped", "0");
        xml.writeAttribute(
                "failures", Integer.toString(counts.count(Verdict.FAIL) + counts.count(Verdict.INCONCLUSIVE)));
        Set<String> names = new HashSet<>();
        for (ReportEntry check : checks) {
            xml.writeCharacters("\n  ");
            writeCase(check, unusedName(check.title(), names), warnings.getOrDefault(check, List.of()), xml);
        }
        xml.writeCharacters("\n");
        xml.writeEndDocument();
    }

    private static void writeCase(ReportEntry check, String name, List<String> warnings, XMLStreamWriter xml)
            throws XMLStreamException {
        xml.writeStartElement("testcase");
        xml.writeAttribute("name", name);
        xml.writeAttribute("classname", Text.line(check.subject()));
        // The schema demands a time, and a real one would make equal runs differ.
        xml.writeAttribute("time", "0");
        xml.writeCharacters("\n    ");
        if (check.passed()) {
            xml.writeStartElement("system-out");
        } else {
            xml.writeStartElement(check.verdict() == Verdict.ERROR ? "error" : "failure");
            xml.writeAttribute("message", check.verdict() + ": " + check.firstLine());
            xml.writeAttribute("type", check.verdict().name());
        }
        xml.writeCharacters(String.join("\n", check.details()));
        xml.writeEndElement();
        if (!warnings.isEmpty()) {
            xml.writeStartElement("system-err");
            xml.writeCharacters(
                    warnings.stream().flatMap(String::lines).map(Text::line).collect(Collectors.joining("\n")));
            xml.writeEndElement();
        }
        xml.writeCharacters("\n  ");
        xml.writeEndElement();
    }

    /** CI servers merge cases of one name, and a pass could then hide a failure. */
    private static String unusedName(String wanted, Set<String> taken) {
        String name = wanted;
        for (int number = 2; !taken.add(name); number++) {
            name = wanted + " (" + number + ")";
        }
        return name;
    }
}
