package org.stmatch.maven.command;

import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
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

    /** The name of an option, or of a file of code. A message about a script is of little use without its name. */
    private static final Pattern NO_SECRET = Pattern.compile(
            "-\\p{Alpha}|--[a-z][a-z-]*|[\\w./\\\\-]+\\.(py|rb|[cm]?js|ts|exs?|go|sc|scala|java|jar|kts|sh|pl|lua|php|R|jl)");

    /** Returns what no report may show: the arguments, and their parts, that may be values. */
    public List<String> secrets() {
        return words.stream()
                .skip(1)
                .flatMap(word -> Stream.concat(
                        Stream.of(word, word.substring(word.indexOf('=') + 1)), Stream.of(word.split("[\\s=\"']+"))))
                .filter(word -> !NO_SECRET.matcher(word).matches())
                .distinct()
                .toList();
    }
}
