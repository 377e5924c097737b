package org.stmatch.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the manual to the code: its snippets are taken from projects that the build runs, and its links lead somewhere.
 */
class ManualTest {
    private static final Pattern SNIPPET = Pattern.compile("```(?:java|python|xml)\n(.*?)```", Pattern.DOTALL);
    private static final Pattern QUOTE = Pattern.compile("\"([^\"]+)\"");
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]*)(?:#([^)]+))?\\)");

    static Stream<Path> pages() throws IOException {
        return Stream.concat(
                Stream.of(Path.of("../README.md")),
                Files.list(Path.of("../docs")).filter(file -> file.toString().endsWith(".md")));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everySnippetIsPartOfAProjectInSrcIt(Path page) throws IOException {
        String version = version();
        List<String> sources = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("../src/it"))) {
            for (Path file : files.filter(path -> path.toString().matches(".*\\.(java|py|xml|groovy)"))
                    .toList()) {
                sources.add(withoutSpace(Files.readString(file).replace("@project.version@", version)));
            }
        }

        assertThat(SNIPPET.matcher(Files.readString(page)).results().map(snippet -> snippet.group(1)))
                .filteredOn(snippet -> sources.stream().noneMatch(source -> source.contains(withoutSpace(snippet))))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFileAndAHeading(Path page) throws IOException {
        for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(ManualTest::anchorOf))
                        .as("%s", target)
                        .contains(link.group(2));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void aCommandThatNamesAVersionNamesThisOne(Path page) throws IOException {
        assertThat(Files.readString(page).replace("stmatch-maven-plugin:" + version(), ""))
                .doesNotContainPattern("stmatch-maven-plugin:\\d");
    }

    @Test
    void thePagesForUsersStayShort() throws IOException {
        int words = 0;
        for (Path page : pages().filter(page -> !page.toString().matches(".*(methods|paper|development)\\.md"))
                .toList()) {
            words += Files.readString(page).split("\\s+").length;
        }

        assertThat(words).isLessThanOrEqualTo(17_000);
    }

    @Test
    void everyMessageThatTroubleshootingQuotesIsOneThatTheCodeWrites() throws IOException {
        String code = String.join(
                        "\n", mainSources("oracle", "fixtures", "plugin").values())
                .replaceAll("\"\\s*\\+\\s*\"", "");

        assertThat(QUOTE.matcher(Files.readString(Path.of("../docs/troubleshooting.md")))
                        .results()
                        .map(quote -> quote.group(1)))
                .isNotEmpty()
                .filteredOn(quote -> !code.contains(quote))
                .isEmpty();
    }

    @Test
    void everyPublicTypeSaysSinceWhichRelease() throws IOException {
        Map<Path, String> api = mainSources("oracle", "fixtures");
        api.entrySet()
                .removeIf(source -> source.getKey().toString().contains("internal")
                        || !source.getValue().contains("\npublic "));

        assertThat(api.keySet())
                .isNotEmpty()
                .filteredOn(file -> !api.get(file).contains("\n * @since 0."))
                .isEmpty();
    }

    private static Map<Path, String> mainSources(String... modules) throws IOException {
        Map<Path, String> sources = new TreeMap<>();
        for (String module : modules) {
            try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    sources.put(file, Files.readString(file));
                }
            }
        }
        return sources;
    }

    private static String version() throws IOException {
        return Pattern.compile("<version>(.*)</version>")
                .matcher(Files.readString(Path.of("../pom.xml")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private static String anchorOf(String heading) {
        return heading.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT);
    }

    private static String withoutSpace(String text) {
        return text.replaceAll("\\s", "");
    }
}
