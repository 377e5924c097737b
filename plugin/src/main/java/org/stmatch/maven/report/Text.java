package org.stmatch.maven.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import org.stmatch.internal.Figures;

/** Makes users' text fit to show. Each format then adds its own escaping. */
public final class Text {
    private static final int MAX_LINES = 40;
    private static final int MAX_LINE_LENGTH = 1_000;

    private Text() {}

    /** Returns the text as one line, with whatever could end a line, move a cursor or reorder text spelled out. */
    public static String line(String text) {
        return spellOut(text, Text::isUnprintable);
    }

    /** Returns the text with its lone surrogates spelled out, since no Unicode encoding can hold them. */
    public static String wellFormed(String text) {
        return spellOut(text, point -> Character.getType(point) == Character.SURROGATE);
    }

    /** Returns a message's lines, at least one, cut to a size that a reader can take. */
    public static List<String> lines(String message) {
        List<String> all = message.stripTrailing().lines().toList();
        List<String> shown = new ArrayList<>();
        all.stream().limit(MAX_LINES).forEach(line -> shown.add(shorten(line.replace("\t", "    "), MAX_LINE_LENGTH)));
        if (all.size() > MAX_LINES) {
            shown.add("(" + Figures.count(all.size() - MAX_LINES, "more line") + ")");
        }
        return shown.isEmpty() ? List.of("") : shown;
    }

    /** Returns {@link #line} without its middle if it is too long: names tend to differ at their ends. */
    public static String shorten(String text, int maxLength) {
        String line = line(text);
        if (length(line) <= maxLength) {
            return line;
        }
        int tail = (maxLength - 3) / 2;
        return line.substring(0, line.offsetByCodePoints(0, maxLength - 3 - tail)) + "..."
                + line.substring(line.offsetByCodePoints(line.length(), -tail));
    }

    static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    /** Returns the first few names with commas between them, and how many were left out. */
    public static String some(List<String> names, int limit) {
        return Figures.some(names, limit, name -> shorten(name, 60));
    }

    private static String spellOut(String text, IntPredicate unfit) {
        StringBuilder result = new StringBuilder(text.length());
        text.codePoints().forEach(point -> {
            if (unfit.test(point)) {
                result.append(String.format(Locale.ROOT, "\\u%04X", point));
            } else {
                result.appendCodePoint(point);
            }
        });
        return result.toString();
    }

    private static boolean isUnprintable(int point) {
        return switch (Character.getType(point)) {
            case Character.CONTROL, Character.SURROGATE, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                true;
            default -> overridesDirection(point) || point == 0xFFFE || point == 0xFFFF;
        };
    }

    private static boolean overridesDirection(int point) {
        return (point >= 0x202A && point <= 0x202E) || (point >= 0x2066 && point <= 0x2069);
    }
}
