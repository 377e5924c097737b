package org.stmatch.maven.command;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.stmatch.fixtures.internal.json.JsonText;
import org.stmatch.fixtures.internal.market.JsonFixtureWriter;
import org.stmatch.market.MarketModel;

/** Writes the lines that a program is sent. They are plain ASCII, so no reader can get their encoding wrong. */
final class Events {
    static final String HELLO = "{\"event\":\"hello\",\"format\":1}";

    private static final Pattern NOT_ASCII = Pattern.compile("[^\\x00-\\x7e]");

    private final Map<String, String> quotedTypes = new ConcurrentHashMap<>();

    static String market(MarketModel market) {
        StringWriter fixture = new StringWriter();
        try {
            JsonFixtureWriter.contentOf(market, Optional.empty()).writeTo(fixture);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "{\"event\":\"market\",\"market\":" + ascii(fixture.toString().replaceAll("\n *", "")) + "}";
    }

    static String start(long seed) {
        return "{\"event\":\"start\",\"seed\":" + seed + "}";
    }

    String arrived(double time, long node, String type, String side, long seed) {
        String quoted = quotedTypes.computeIfAbsent(type, name -> ascii(JsonText.string(name)));
        return "{\"event\":\"arrived\",\"time\":" + number(time) + ",\"node\":" + node + ",\"type\":" + quoted
                + ",\"side\":\"" + side + "\",\"seed\":" + seed + "}";
    }

    static String abandoned(double time, long node) {
        return "{\"event\":\"abandoned\",\"time\":" + number(time) + ",\"node\":" + node + "}";
    }

    static String wake(double time) {
        return "{\"event\":\"wake\",\"time\":" + number(time) + "}";
    }

    /** A whole time keeps its point, so that it is read as the same type as any other. */
    private static String number(double time) {
        return NumberOutput.toString(time, true);
    }

    private static String ascii(String json) {
        return NOT_ASCII
                .matcher(json)
                .replaceAll(found -> found.group()
                        .chars()
                        .mapToObj(unit -> "\\\\u" + HexFormat.of().toHexDigits((char) unit))
                        .collect(Collectors.joining()));
    }
}
