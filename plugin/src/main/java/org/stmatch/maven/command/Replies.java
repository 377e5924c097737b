package org.stmatch.maven.command;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.stmatch.fixtures.internal.text.TypedText;
import org.stmatch.internal.Reason;
import org.stmatch.verification.internal.bound.PolicyKind;
import org.stmatch.verification.internal.program.Program;

/** Reads a program's replies. Nothing unknown is passed over, since a misspelt key would lose matches in silence. */
final class Replies {
    /** Python writes NaN and Infinity so. Such a value fails the policy, and is no fault of the protocol. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .build();

    private static final String KINDS = "to hello must be {\"kind\": \"pool\"} or {\"kind\": \"matching\"}";
    private static final String MATCHES = "must give matches as a list of pairs of node ids, such as [[3, 12]]";
    private static final String RECORD = "must give record as lists of numbers by name, such as {\"ratingGap\": [31]}";

    private final JsonParser json;
    private final List<Program.Match> matches = new ArrayList<>();
    private final List<Program.Value> values = new ArrayList<>();
    private OptionalDouble wakeAt = OptionalDouble.empty();

    private Replies(JsonParser json) {
        this.json = json;
    }

    /** Reads the first bytes of an array. */
    interface Parser<T> {
        T parse(byte[] line, int length) throws Malformed;
    }

    /** Its message follows the words "the program's reply". */
    static final class Malformed extends IOException {
        private static final long serialVersionUID = 1;
        private static final String NO_JSON = "is not one JSON object";

        Malformed(String message) {
            super(message);
        }

        boolean isJson() {
            return !Reason.of(this).startsWith(NO_JSON);
        }
    }

    private interface Members<T> {
        T read(Replies reply) throws IOException;
    }

    static PolicyKind kind(byte[] line, int length) throws Malformed {
        return object(line, length, Replies::kind);
    }

    static Program.Actions actions(byte[] line, int length) throws Malformed {
        return object(line, length, Replies::actions);
    }

    /** Reads the reply to market or start. */
    static Program.Actions nothing(byte[] line, int length) throws Malformed {
        Program.Actions actions = actions(line, length);
        require(
                actions.equals(Program.Actions.NONE),
                "to this event must be {}; to start a timer, put wakeAt in the reply to the first arrived");
        return actions;
    }

    private static <T> T object(byte[] line, int length, Members<T> members) throws Malformed {
        try (JsonParser json = JSON.createParser(line, 0, length)) {
            require(json.nextToken() == JsonToken.START_OBJECT, Malformed.NO_JSON);
            T read = members.read(new Replies(json));
            require(json.nextToken() == null, Malformed.NO_JSON);
            return read;
        } catch (Malformed e) {
            throw e;
        } catch (IOException e) {
            throw new Malformed(
                    Malformed.NO_JSON + (Reason.of(e).startsWith("Duplicate") ? " with each key once" : ""));
        }
    }

    private PolicyKind kind() throws IOException {
        require("kind".equals(json.nextFieldName()), KINDS);
        String kind = json.nextTextValue();
        require(("pool".equals(kind) || "matching".equals(kind)) && json.nextToken() == JsonToken.END_OBJECT, KINDS);
        return "pool".equals(kind) ? PolicyKind.POOL : PolicyKind.MATCHING;
    }

    /** A key whose value is null counts as left out, as Go writes an empty list. */
    private Program.Actions actions() throws IOException {
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            switch (key) {
                case "matches" -> readMatches();
                case "wakeAt" -> readWakeAt();
                case "record" -> readRecord();
                default ->
                    throw new Malformed("has the unknown key " + TypedText.quoted(key)
                            + "; the keys are matches, wakeAt and record");
            }
        }

        return new Program.Actions(matches, wakeAt, values);
    }

    private void readMatches() throws IOException {
        if (isNull()) {
            return;
        }
        require(json.hasToken(JsonToken.START_ARRAY), MATCHES);
        while (json.nextToken() != JsonToken.END_ARRAY) {
            require(json.hasToken(JsonToken.START_ARRAY), MATCHES);
            matches.add(new Program.Match(nextId(), nextId()));
            require(json.nextToken() == JsonToken.END_ARRAY, MATCHES);
        }
    }

    /** Some languages have no integers, and write 3.0. */
    private long nextId() throws IOException {
        require(json.nextToken().isNumeric(), MATCHES);
        double id = json.getDoubleValue();
        require(id == Math.rint(id) && Math.abs(id) < 0x1p53, MATCHES);
        return (long) id;
    }

    private void readWakeAt() throws IOException {
        if (isNull()) {
            return;
        }
        require(json.currentToken().isNumeric(), "must give wakeAt as a number");
        wakeAt = OptionalDouble.of(json.getDoubleValue());
    }

    private void readRecord() throws IOException {
        if (isNull()) {
            return;
        }
        require(json.hasToken(JsonToken.START_OBJECT), RECORD);
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            if (json.nextToken() != JsonToken.VALUE_NULL) {
                require(json.hasToken(JsonToken.START_ARRAY), RECORD);
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    values.add(new Program.Value(name, value()));
                }
            }
        }
    }

    /** JavaScript writes a number that is not finite as null. */
    private double value() throws IOException {
        if (isNull()) {
            return Double.NaN;
        }
        require(json.currentToken().isNumeric(), RECORD);
        return json.getDoubleValue();
    }

    private boolean isNull() {
        return json.hasToken(JsonToken.VALUE_NULL);
    }

    private static void require(boolean holds, String otherwise) throws Malformed {
        if (!holds) {
            throw new Malformed(otherwise);
        }
    }
}
