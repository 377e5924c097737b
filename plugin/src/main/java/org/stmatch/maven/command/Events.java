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
import org.stmatch.verification.internal.program.Program;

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

    String arrived(Program.Arrival arrival) {
        String quoted = quotedTypes.computeIfAbsent(arrival.type(), name -> ascii(JsonText.string(name)));
        return "{\"event\":\"arrived\",\"time\":" + number(arrival.time()) + ",\"node\":" + arrival.node()
                + ",\"type\":" + quoted + ",\"side\":\"" + arrival.side() + "\",\"seed\":" + arrival.seed()
                + (arrival.attributes().isEmpty() ? "" : ",\"attributes\":" + object(arrival.attributes())) + "}";
    }

    private static String object(Map<String, String> cells) {
        return ascii(cells.entrySet().stream()
                .map(cell -> JsonText.string(cell.getKey()) + ":" + JsonText.string(cell.getValue()))
                .collect(Collectors.joining(",", "{", "}")));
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
