package org.stmatch.maven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.assertj.core.api.SoftAssertions;

/**
 * A project with one mistake, and what the console must say of it.
 *
 * @param properties the parameters of stmatch, by their short names. That of {@code targets} is XML
 * @param files the text of each file, by its path
 */
public record BadInput(String name, Map<String, String> properties, Map<String, String> files, List<String> says) {
    private static final String POM = """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <parent>
                <groupId>com.acme</groupId>
                <artifactId>consumers</artifactId>
                <version>1</version>
                <relativePath>%s</relativePath>
              </parent>
              <artifactId>%s</artifactId>
              %s
            </project>
            """;

    private static final String BUILD = """
            <build><plugins><plugin>
              <groupId>org.stmatch</groupId>
              <artifactId>stmatch-maven-plugin</artifactId>
              <configuration><targets>%s</targets></configuration>
              <executions>%s</executions>
            </plugin></plugins></build>
            """;

    /** From the command line, a goal that needs no POM runs in the top module alone. So each module binds it. */
    private static final String BOUND_GOAL =
            "<execution><phase>validate</phase><goals><goal>%s</goal></goals></execution>";

    /**
     * Runs a goal on each input, and reads the console. The inputs are the modules of one build, so that Maven starts
     * only once.
     */
    public static void check(Project project, String goal, List<BadInput> inputs) throws Exception {
        Path root = project.folder().resolve(goal);
        boolean bound = goal.equals("fit") || goal.equals("bounds");
        for (BadInput input : inputs) {
            input.writeTo(root.resolve(input.name), bound ? BOUND_GOAL.formatted(goal) : "");
        }
        String modules = inputs.stream()
                .map(input -> "<module>" + input.name + "</module>")
                .collect(Collectors.joining());
        write(
                root.resolve("pom.xml"),
                POM.formatted("../..", goal, "<packaging>pom</packaging><modules>" + modules + "</modules>"));
        String log = project.fails("--fail-at-end -f " + goal + (bound ? " validate" : " stmatch:" + goal))
                .log();

        SoftAssertions.assertSoftly(softly -> inputs.forEach(input -> softly.assertThat(input.errorsIn(log))
                .as("%s with %s", goal, input.name)
                .contains("on project " + input.name + ":")
                .contains(input.says)
                .doesNotContain("null", "Exception")));
        for (BadInput input : inputs) {
            input.files.forEach((path, text) ->
                    assertThat(root.resolve(input.name).resolve(path)).hasContent(text));
        }
    }

    private void writeTo(Path module, String execution) throws IOException {
        String build = BUILD.formatted(properties.getOrDefault("targets", ""), execution);
        String settings = properties.entrySet().stream()
                .filter(entry -> !entry.getKey().equals("targets"))
                .map(entry -> "<stmatch.%1$s>%2$s</stmatch.%1$s>".formatted(entry.getKey(), entry.getValue()))
                .collect(Collectors.joining());
        write(
                module.resolve("pom.xml"),
                POM.formatted("../../..", name, "<properties>" + settings + "</properties>" + build));
        for (Map.Entry<String, String> file : files.entrySet()) {
            write(module.resolve(file.getKey()), file.getValue());
        }
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    /** Returns the errors that this module logged as it ran, and its entry among the failures at the end. */
    private String errorsIn(String log) {
        String own = Pattern.quote(name);
        return Pattern.compile("(?s)< com.acme:" + own + " >.*?(?=< com.acme:|Reactor Summary)"
                        + "|\\[ERROR] Failed [^\\n]*? on project " + own + ":.*?\\[Help \\d+]")
                .matcher(log)
                .results()
                .flatMap(part -> part.group().lines())
                .filter(line -> line.startsWith("[ERROR]"))
                .collect(Collectors.joining("\n"));
    }
}
