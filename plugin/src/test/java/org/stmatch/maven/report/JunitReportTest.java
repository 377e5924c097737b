package org.stmatch.maven.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.stmatch.maven.report.data.JunitReport;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

class JunitReportTest {
    @Test
    void onlyAPassLooksLikeAPass() throws Exception {
        Document suite = validated(Results.mixed());

        assertThat(find(suite, "concat(/*/@tests, /*/@failures, /*/@errors, /*/@skipped)"))
                .isEqualTo("4210");
        assertThat(find(suite, "count(//testcase[not(failure or error)])")).isEqualTo("1");
        assertThat(find(suite, "//testcase[@name='com.acme.Van on slow']/failure/@message"))
                .isEqualTo("INCONCLUSIVE: raise maxArrivals");
        assertThat(find(suite, "//failure[@type='FAIL']")).endsWith("replay: " + Results.REPLAY);
    }

    @Test
    void anEmptyRunHasAnError() throws Exception {
        assertThat(find(validated(VerifyReport.builder().build()), "//error/@message"))
                .isEqualTo("ERROR: no policy or sampler was checked");
    }

    @Test
    void namesThatWouldCollideAreToldApart() throws Exception {
        Document suite = validated(Results.with(
                        Results.measured("a on b", "c", 0.9),
                        Results.measured("a", "b on c", 0.1),
                        Results.measured("a", "b on c (2)", 0.1))
                .build());

        assertThat(find(suite, "count(//testcase[not(@name = preceding-sibling::*/@name)])"))
                .isEqualTo("3");
    }

    @Test
    void theSchemaCanRefuse() {
        String withoutTime = JunitReport.of(Results.mixed()).replace(" time=\"0\"", "");

        assertThatThrownBy(() -> schema().newValidator().validate(new StreamSource(new StringReader(withoutTime))))
                .hasMessageContaining("'time'");
    }

    static Document validated(VerifyReport report) throws Exception {
        byte[] xml = JunitReport.of(report).getBytes(StandardCharsets.UTF_8);
        schema().newValidator().validate(new StreamSource(new ByteArrayInputStream(xml)));
        return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(new ByteArrayInputStream(xml));
    }

    static String find(Document suite, String path) throws Exception {
        return XPathFactory.newDefaultInstance().newXPath().evaluate(path, suite);
    }

    /** The POM puts the archive of Surefire's site sources on the test classpath. */
    private static Schema schema() throws SAXException {
        return SchemaFactory.newDefaultInstance()
                .newSchema(Objects.requireNonNull(
                        JunitReportTest.class.getResource("/resources/xsd/surefire-test-report.xsd"),
                        "Surefire's schema is missing; run this test through Maven"));
    }
}
