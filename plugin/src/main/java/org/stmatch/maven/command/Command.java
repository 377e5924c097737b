package org.stmatch.maven.command;

import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How to start a program.
 *
 * @param words the program and its arguments
 * @param timeout how long it may take over one reply
 */
public record Command(List<String> words, Duration timeout) {
    /** The name of the policy that the program plays. */
    public static final String POLICY = "command";

    private static final Pattern OPTION = Pattern.compile("-\\p{Alpha}|--[a-z][a-z\\d-]*");

    /** A message about a script is of little use without its name. */
    private static final Pattern SCRIPT =
            Pattern.compile("[\\w./\\\\-]+\\.(py|rb|[cm]?js|ts|exs?|go|sc|scala|java|jar|kts|sh|pl|lua|php|R|jl)");

    /** Returns what no report may show: the arguments, and their parts, that may be values. */
    public List<String> secrets() {
        // What follows a long option is its value, even if it ends like a script.
        return IntStream.range(1, words.size())
                .filter(at -> !SCRIPT.matcher(words.get(at)).matches()
                        || words.get(at - 1).matches("--[^=]+"))
                .mapToObj(words::get)
                .flatMap(word -> Stream.concat(
                        Stream.of(word, word.substring(word.indexOf('=') + 1)), Stream.of(word.split("[\\s=\"']+"))))
                .filter(word -> !OPTION.matcher(word).matches())
                .distinct()
                .toList();
    }
}
