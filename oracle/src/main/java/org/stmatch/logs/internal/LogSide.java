package org.stmatch.logs.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stmatch.market.internal.MarketParts;

/** The words of a log's column side. Those of one log all belong to one form of market. */
public enum LogSide {
    OFFLINE(MarketParts.Form.ONE_SIDED, 0),
    ONLINE(MarketParts.Form.ONE_SIDED, 1),
    LEFT(MarketParts.Form.TWO_SIDED, 0),
    RIGHT(MarketParts.Form.TWO_SIDED, 1),
    POOL(MarketParts.Form.GENERAL, 0);

    private final MarketParts.Form form;
    private final int index;
    private final String word = name().toLowerCase(Locale.ROOT);

    LogSide(MarketParts.Form form, int index) {
        this.form = form;
        this.index = index;
    }

    /** Returns the one or two sides of a form of market, in the order of their types. */
    public static List<LogSide> of(MarketParts.Form form) {
        return Stream.of(values()).filter(side -> side.form == form).toList();
    }

    public static Optional<LogSide> named(String word) {
        for (LogSide side : values()) {
            if (side.word.equalsIgnoreCase(word)) {
                return Optional.of(side);
            }
        }
        return Optional.empty();
    }

    /** Returns words such as "left and right". */
    public static String wordsOf(MarketParts.Form form) {
        return of(form).stream().map(LogSide::word).collect(Collectors.joining(" and "));
    }

    public MarketParts.Form form() {
        return form;
    }

    /** Returns 0 for a market's first or only side, and 1 for its second. */
    public int index() {
        return index;
    }

    public String word() {
        return word;
    }
}
