package org.stmatch.maven.goal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Error;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The manual's schemas of the reports, made strict: here a key that a schema does not explain is a fault. */
final class ReportSchemas {
    private static final Map<String, Schema> BY_REPORT = new ConcurrentHashMap<>();

    private ReportSchemas() {}

    /** Takes a report's file name, such as fit.json. */
    static List<String> faultsOf(String name, JsonNode report) {
        return BY_REPORT.computeIfAbsent(name, ReportSchemas::load).validate(report).stream()
                .map(Error::toString)
                .toList();
    }

    private static Schema load(String name) {
        try {
            JsonNode schema = new ObjectMapper()
                    .readTree(Path.of("../docs/schemas", name.replace(".json", ".schema.json"))
                            .toFile());
            forbidOtherKeys(schema);
            return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                    .getSchema(schema);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void forbidOtherKeys(JsonNode node) {
        node.forEach(ReportSchemas::forbidOtherKeys);
        if (node instanceof ObjectNode object && object.path("required").isArray()) {
            object.put("additionalProperties", false);
        }
    }
}
