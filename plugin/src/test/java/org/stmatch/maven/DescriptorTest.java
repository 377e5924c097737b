package org.stmatch.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.plugin.descriptor.PluginDescriptorBuilder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.stmatch.verification.internal.model.GateSettings;

/** Holds the manual, the library's defaults and the IDE metadata to the generated plugin descriptor. */
class DescriptorTest {
    private static final Path META_INF = Path.of("target/classes/META-INF");
    private static final Pattern LITERAL = Pattern.compile("`([^`]*)`");
    private static List<MojoDescriptor> mojos;

    @BeforeAll
    static void readDescriptor() throws Exception {
        try (Reader descriptor = Files.newBufferedReader(META_INF.resolve("maven/plugin.xml"))) {
            mojos = new PluginDescriptorBuilder().build(descriptor).getMojos();
        }
    }

    /** Returns the cells of the rows that start with a name, in the manual's tables whose first heading is given. */
    private static Map<String, List<String>> rows(String heading) throws IOException {
        Map<String, List<String>> rows = new TreeMap<>();
        boolean inTable = false;
        for (String line : Files.readAllLines(Path.of("../docs/parameters.md"))) {
            inTable = line.startsWith("| " + heading + " |") || (inTable && line.startsWith("|"));
            if (inTable && line.startsWith("| `")) {
                List<String> cells = Stream.of(line.substring(1).split("\\|"))
                        .map(String::strip)
                        .toList();
                rows.put(cells.get(0).replace("`", ""), cells);
            }
        }
        return rows;
    }

    private static Stream<Parameter> parametersOf(MojoDescriptor mojo) {
        return mojo.getGoal().equals("help")
                ? Stream.empty()
                : mojo.getParameters().stream().filter(Parameter::isEditable);
    }

    private static Map<String, Parameter> parameters() {
        return mojos.stream()
                .flatMap(DescriptorTest::parametersOf)
                .collect(Collectors.toMap(Parameter::getName, parameter -> parameter, (first, same) -> first));
    }

    @Test
    void everyGoalIsDocumentedThreadSafeAndKnownToIdes() throws IOException {
        assertThat(mojos)
                .extracting(MojoDescriptor::getGoal)
                .hasSameElementsAs(rows("goal").keySet());
        assertThat(mojos).allMatch(MojoDescriptor::isThreadSafe);
        String metadata = Files.readString(META_INF.resolve("m2e/lifecycle-mapping-metadata.xml"));
        mojos.forEach(mojo -> assertThat(metadata).contains("<goal>" + mojo.getGoal() + "</goal>"));
    }

    @Test
    void everyParameterIsDocumentedWithItsDefaultAndGoals() throws IOException {
        Map<String, List<String>> rows = rows("parameter");
        assertThat(parameters().keySet()).hasSameElementsAs(rows.keySet());
        parameters().forEach((name, parameter) -> {
            List<String> cells = rows.get(name);
            if (parameter.getDefaultValue() != null) {
                assertThat(cells.get(1)).as(name).isEqualTo("`" + parameter.getDefaultValue() + "`");
            } else {
                assertThat(cells.get(1)).as(name).doesNotMatch(LITERAL);
            }
            assertThat(parameter.getExpression())
                    .as(name)
                    .isEqualTo(cells.get(3).contains("POM only") ? null : "${stmatch." + name + "}");
            assertThat(cells.get(2)
                            .replaceAll("[()]", "")
                            .replace("verify", "verify, verify-no-fork")
                            .split(", "))
                    .as(name)
                    .hasSameElementsAs(mojos.stream()
                            .filter(mojo -> parametersOf(mojo)
                                    .anyMatch(own -> own.getName().equals(name)))
                            .map(MojoDescriptor::getGoal)
                            .toList());
        });
    }

    @Test
    void everyReleasedGoalAndParameterIsStillThere() throws IOException {
        List<String> present = new ArrayList<>();
        for (MojoDescriptor mojo : mojos) {
            present.add(words(mojo.getGoal(), mojo.getPhase()));
            mojo.getParameters()
                    .forEach(parameter -> present.add(words(
                            mojo.getGoal(),
                            parameter.getName(),
                            parameter.getExpression(),
                            parameter.getDefaultValue())));
        }

        assertThat(present).containsAll(Released.lines("parameters.txt"));
    }

    private static String words(String... words) {
        return Stream.of(words).map(word -> word == null ? "-" : word).collect(Collectors.joining(" "));
    }

    @Test
    void theDefaultsAreTheLibrarys() {
        Map<String, Double> library = Map.of(
                "tolerance", GateSettings.DEFAULT_TOLERANCE,
                "alpha", GateSettings.DEFAULT_ALPHA,
                "maxRegression", GateSettings.DEFAULT_MAX_REGRESSION);

        library.forEach((name, value) -> assertThat(
                        Double.valueOf(parameters().get(name).getDefaultValue()))
                .isEqualTo(value));
    }
}
