package org.stmatch.maven.project;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.codehaus.plexus.util.cli.CommandLineUtils;
import org.jspecify.annotations.Nullable;
import org.stmatch.internal.Figures;
import org.stmatch.internal.Require;

/**
 * Parses parameters, and lets the command line override the POM, which Maven itself does not. Mojos take them as text,
 * because Maven would read a misspelt {@code true} as false, and would refuse a bad number before the goal could delete
 * the last run's report.
 */
public final class Arguments {
    public static final String PREFIX = "stmatch.";
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

    private final Map<String, String> given = new TreeMap<>();

    public Arguments(Properties commandLine) {
        for (String key : commandLine.stringPropertyNames()) {
            if (key.startsWith(PREFIX)) {
                given.put(key.substring(PREFIX.length()), commandLine.getProperty(key));
            }
        }
    }

    /** Returns what is on the command line, by parameter name. */
    public Map<String, String> given() {
        return Collections.unmodifiableMap(given);
    }

    public Optional<String> text(String name, @Nullable String configured) {
        return Optional.ofNullable(given.getOrDefault(name, configured))
                .map(String::strip)
                .filter(text -> !text.isEmpty());
    }

    public String required(String name, @Nullable String configured) {
        return text(name, configured)
                .orElseThrow(() ->
                        new IllegalArgumentException(PREFIX + name + " is empty; give it a value or leave it out"));
    }

    public List<String> list(String name, @Nullable List<String> configured) {
        List<String> items = given.containsKey(name)
                ? List.of(given.get(name).split(",", -1))
                : Objects.requireNonNullElse(configured, List.of());
        return items.stream()
                .filter(Objects::nonNull)
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    public boolean flag(String name, @Nullable String configured) {
        String text = required(name, configured);
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw refusal(PREFIX + name, text, "true or false");
        }
        return Boolean.parseBoolean(text);
    }

    public double number(String name, @Nullable String configured) {
        return decimal(PREFIX + name, required(name, configured));
    }

    public double share(String name, @Nullable String configured) {
        return parseShare(PREFIX + name, required(name, configured));
    }

    /** Accepts {@code 2e9} and {@code 2_000_000_000} too. */
    public long whole(String name, @Nullable String configured, long least, long most) {
        String text = required(name, configured);
        long value;
        try {
            value = new BigDecimal(text.replace("_", "")).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw refusal(PREFIX + name, text, "a whole number that fits in 64 bits, such as 1000 or 1e9");
        }
        if (value > most) {
            throw refusal(PREFIX + name, text, "at most " + most);
        }
        return Require.atLeast(PREFIX + name, value, least);
    }

    /** Splits a parameter at spaces, except within quotes. The text may be secret, so an error does not repeat it. */
    public static List<String> words(String name, String line) {
        try {
            return List.of(CommandLineUtils.translateCommandline(line.replaceAll("\\s", " ")));
        } catch (Exception e) {
            throw new IllegalArgumentException(PREFIX + name + " has a quote that is not closed; close it");
        }
    }

    public static double parseShare(String what, String text) {
        double value = decimal(what, text);
        if (value > 1 && value <= 100) {
            throw new IllegalArgumentException(what + " is " + text + "; it must be from 0 to 1 (for " + text
                    + "%, write " + Figures.significant(value / 100, 12) + ")");
        }
        return Require.share(what, value);
    }

    public static double decimal(String what, String text) {
        if (!DECIMAL.matcher(text).matches()) {
            throw refusal(what, text, "a number with a decimal point, such as 0.5");
        }
        return Double.parseDouble(text);
    }

    private static IllegalArgumentException refusal(String what, String text, String expected) {
        return new IllegalArgumentException(what + " is \"" + text + "\"; it must be " + expected);
    }
}
