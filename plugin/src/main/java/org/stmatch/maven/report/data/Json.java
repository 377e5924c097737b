package org.stmatch.maven.report.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stmatch.maven.report.Text;
import org.stmatch.verification.SamplerProperty;
import org.stmatch.verification.Verdict;

/** A JSON object under construction. Its text is the same on every JDK, and any strict parser reads it. */
final class Json {
    // The JDK's own digits for a double changed in version 19.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private final Map<String, Optional<?>> fields = new LinkedHashMap<>();

    /** Adds a plain value, an object, a record or a list. A number that is not finite becomes null. */
    Json put(String key, Object value) {
        return putOrNull(key, Optional.of(value));
    }

    Json putOrNull(String key, Optional<?> value) {
        fields.put(key, value);
        return this;
    }

    <T> Json putEach(String key, Collection<T> items, Function<T, Json> form) {
        return put(key, items.stream().map(form).toList());
    }

    static Json of(Record record) {
        Json json = new Json();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            try {
                json.put(component.getName(), component.getAccessor().invoke(record));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        return json;
    }

    String text() {
        StringWriter text = new StringWriter();
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("");
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            out.setPrettyPrinter(new DefaultPrettyPrinter(separators)
                    .withObjectIndenter(indenter)
                    .withArrayIndenter(indenter));
            write(this, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
        if (value instanceof Json object) {
            out.writeStartObject();
            for (Map.Entry<String, Optional<?>> field : object.fields.entrySet()) {
                out.writeFieldName(field.getKey());
                write(field.getValue().orElse(null), out);
            }
            out.writeEndObject();
        } else if (value instanceof Record record) {
            write(of(record), out);
        } else if (value instanceof OptionalDouble number) {
            write(number.orElse(Double.NaN), out);
        } else if (value instanceof SamplerProperty property) {
            out.writeString(property.id());
        } else if (value instanceof List<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(item, out);
            }
            out.writeEndArray();
        } else if (value instanceof String || value instanceof Verdict) {
            out.writeString(Text.wellFormed(value.toString()));
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            out.writeNull();
        } else {
            out.writeObject(value);
        }
    }
}
