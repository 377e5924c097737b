package org.stmatch.maven.query;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file of SQL, cut at its semicolons.
 *
 * @param literals its strings, of which some name the files that it reads
 * @param code its text without comments
 */
record SqlScript(List<Statement> statements, Set<String> literals, String code) {
    private static final Pattern TOKEN = Pattern.compile(
            "(?<comment>--[^\\n]*+|/\\*.*?\\*/)|\\b[eE]'(?:[^'\\\\]++|\\\\.|'')*+'|'(?<literal>(?:[^']++|'')*+)'|\"[^\"]*+\"|(?<tag>\\$\\w*\\$).*?\\k<tag>|\\w+|\\S",
            Pattern.DOTALL);

    /** A statement from its first word on, and the line of that word. */
    record Statement(String text, int line) {}

    static SqlScript of(String sql) {
        List<Statement> statements = new ArrayList<>();
        Set<String> literals = new LinkedHashSet<>();
        StringBuilder code = new StringBuilder();
        int start = -1;
        int end = 0;
        for (Matcher token = TOKEN.matcher(sql + "\n;"); token.find(); ) {
            if (token.group().equals(";") && start >= 0) {
                statements.add(statement(sql, start, end));
                start = -1;
            } else if (!token.group().equals(";") && token.group("comment") == null) {
                start = start < 0 ? token.start() : start;
                code.append(token.start() > end || code.isEmpty() ? " " : "").append(token.group());
                end = token.end();
                Optional.ofNullable(token.group("literal")).ifPresent(text -> literals.add(text.replace("''", "'")));
                if (token.group().startsWith("\"")) {
                    // DuckDB also takes a quoted name for a file.
                    literals.add(token.group().replace("\"", ""));
                }
            }
        }
        return new SqlScript(statements, literals, code.toString());
    }

    private static Statement statement(String sql, int start, int end) {
        return new Statement(
                sql.substring(start, end),
                1
                        + (int) sql.chars()
                                .limit(start)
                                .filter(letter -> letter == '\n')
                                .count());
    }

    /** Returns where a call ends, with its closing bracket. */
    static int endOfCall(String code, int start) {
        int depth = 0;
        for (Matcher token = TOKEN.matcher(code).region(start, code.length()); token.find(); ) {
            depth += token.group().equals("(") ? 1 : 0;
            if (token.group().equals(")") && --depth == 0) {
                return token.end();
            }
        }
        return code.length();
    }

    static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    static String name(String column) {
        return "\"" + column.replace("\"", "\"\"") + "\"";
    }
}
