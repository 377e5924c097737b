package org.stmatch.maven.fork;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The values that were given to the forked JVM. An exception or a dying JVM may repeat one, and reports get published,
 * so they are taken out of such messages.
 */
public final class Secrets {
    private static final Pattern SECRET_NAME =
            Pattern.compile("KEY|TOKEN|SECRET|PASS|CREDENTIAL|LICEN", Pattern.CASE_INSENSITIVE);
    private static final Pattern OPTIONS_NAME = Pattern.compile("JAVA_TOOL_OPTIONS|JDK_JAVA_OPTIONS|_JAVA_OPTIONS");

    /** Too short or too common to be a secret. Hiding these would only garble messages. */
    private static final Pattern HARMLESS = Pattern.compile(".{0,3}|true|false|[\\d.]{0,5}", Pattern.CASE_INSENSITIVE);

    /** A short word or number is hidden only where it stands alone, since it may be part of others by chance. */
    private static final Pattern MAY_BE_PART_OF_A_WORD = Pattern.compile("\\p{L}{1,11}|\\d{1,7}");

    private final List<String> longestFirst;

    /**
     * Collects the secrets.
     *
     * @param values of the properties and variables that the user has set
     * @param options for the JVM, whose values follow an equals sign
     * @param inherited the environment, of which only options and variables with a telling name count
     */
    public Secrets(Collection<String> values, List<String> options, Map<String, String> inherited) {
        List<String> all = new ArrayList<>(values);
        List<String> words = new ArrayList<>(options);
        inherited.forEach((name, value) -> {
            if (OPTIONS_NAME.matcher(name).matches()) {
                words.addAll(List.of(value.split("[\\s\"']+")));
            } else if (SECRET_NAME.matcher(name).find()) {
                all.add(value);
            }
        });
        words.stream()
                .filter(word -> word.contains("="))
                .map(word -> word.substring(word.indexOf('=') + 1))
                .forEach(all::add);
        longestFirst = all.stream()
                .flatMap(String::lines)
                .filter(value -> !HARMLESS.matcher(value).matches())
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    public String hiddenIn(String message) {
        if (longestFirst.isEmpty()) {
            return message;
        }
        return message.replaceAll(
                longestFirst.stream().map(Secrets::patternOf).collect(Collectors.joining("|")), "[hidden]");
    }

    private static String patternOf(String secret) {
        String sameKind = Character.isDigit(secret.charAt(0)) ? "\\d" : "\\p{L}";
        return MAY_BE_PART_OF_A_WORD.matcher(secret).matches()
                ? "(?<!" + sameKind + ")" + secret + "(?!" + sameKind + ")"
                : Pattern.quote(secret);
    }
}
