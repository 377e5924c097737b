package org.stmatch.maven.task;

import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.codehaus.plexus.util.SelectorUtils;
import org.stmatch.maven.fork.TaskException;

/** Patterns of classes, as Surefire takes them. A pattern that matches a class matches what is nested in it too. */
record Excludes(List<String> patterns) {
    private static final String REGEX = "%regex[";

    /** A comma inside a regular expression, as in {@code {1,2}}, separates nothing. */
    private static final Pattern ONE_PATTERN = Pattern.compile("%regex\\[.*?](?=\\s*(,|$))|[^,\\s][^,]*");

    /** Maven may have split the list at any comma, and an element may hold several patterns. */
    Excludes {
        patterns = ONE_PATTERN
                .matcher(String.join(",", patterns))
                .results()
                .map(found -> found.group().strip())
                .toList();
    }

    boolean match(String name) {
        String path = name.replace('.', '/').replace('$', '/');
        return patterns.stream()
                .anyMatch(pattern -> (pattern.startsWith(REGEX) && pattern.endsWith("]"))
                        ? matchesRegex(pattern, name.replace('.', '/') + ".class")
                        : SelectorUtils.matchPath(wildcards(pattern), path, "/", true));
    }

    private static boolean matchesRegex(String pattern, String file) {
        try {
            return file.matches(pattern.substring(REGEX.length(), pattern.length() - 1));
        } catch (PatternSyntaxException e) {
            throw new TaskException(
                    "stmatch.excludes has " + pattern + ", which is no regular expression: " + e.getDescription());
        }
    }

    private static String wildcards(String pattern) {
        return "**/" + pattern.replaceFirst("\\.(java|class|kt|\\*)$", "").replaceAll("[.$\\\\]", "/") + "/**";
    }
}
