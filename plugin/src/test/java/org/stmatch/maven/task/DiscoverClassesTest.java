package org.stmatch.maven.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.acme.Shapes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stmatch.maven.fork.Fork;
import org.stmatch.maven.fork.TaskException;
import org.stmatch.maven.fork.TestForks;

class DiscoverClassesTest {
    private static final String SHAPES = "com.acme.Shapes$";

    @TempDir
    Path classes;

    private List<String> excludes = List.of();

    private DiscoverClasses discovery(List<String> policies, List<String> samplers) throws IOException {
        Path target = Files.createDirectories(classes.resolve("com/acme"));
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(TestForks.TEST_CLASSES.resolve("com/acme"), "Shapes*")) {
            for (Path file : files) {
                Files.copy(file, target.resolve(file.getFileName()));
            }
        }
        return new DiscoverClasses(
                List.of(classes.toUri(), classes.resolve("absent").toUri()),
                policies,
                samplers,
                excludes,
                Optional.empty(),
                Optional.empty());
    }

    private DiscoveredClasses found(String... policies) throws IOException {
        return discovery(List.of(policies), List.of()).run(progress -> {});
    }

    private DiscoveredClasses foundFromAFork(DiscoverClasses discovery) throws Exception {
        try (Fork fork = Fork.start(TestForks.options(classes, List.of(classes), Duration.ofMinutes(2)), line -> {})) {
            return fork.prepare(discovery);
        }
    }

    @Test
    void findsEveryPublicConcreteImplementation() throws IOException {
        DiscoveredClasses found = found();

        assertThat(found.policies())
                .containsExactly(
                        SHAPES + "Companion",
                        SHAPES + "ExpectsAnOrdinaryJvm",
                        SHAPES + "Indirect",
                        SHAPES + "Inner",
                        SHAPES + "Radius.FAR",
                        SHAPES + "Radius.NEAR",
                        SHAPES + "Singleton");
        assertThat(found.samplers()).containsExactly(SHAPES + "Nobody");
        assertThat(found.notices())
                .containsExactly(SHAPES + "Hidden is a MatchingPolicy, but is not checked: it is not public");
    }

    @Test
    void takesOnlyWhatIsNamedAndEachOnce() throws IOException {
        DiscoveredClasses found = found("greedy", "com.acme.Shapes.Hidden", SHAPES + "Hidden");

        assertThat(found.policies()).containsExactly("greedy", SHAPES + "Hidden");
        assertThat(found.samplers()).isEmpty();
        assertThat(found.absent()).isEmpty();
    }

    @Test
    void suggestsTheNameThatWasMeant() throws IOException {
        assertThat(found("gredy", "com.acme.Shapes$Indirct", "Indirect", "something-else")
                        .absent())
                .satisfiesExactly(
                        message -> assertThat(message).contains("\"gredy\"", "did you mean greedy?"),
                        message -> assertThat(message).contains("did you mean " + SHAPES + "Indirect?"),
                        message -> assertThat(message).contains("did you mean " + SHAPES + "Indirect?"),
                        message -> assertThat(message)
                                .contains("correlated-proposals")
                                .doesNotContain("did you mean"));
    }

    @Test
    void refusesAClassOfTheWrongKind() {
        assertThatThrownBy(() -> found(SHAPES + "Nobody"))
                .isInstanceOf(TaskException.class)
                .hasMessageContaining("no implementation of org.stmatch.policy.MatchingPolicy");
    }

    @Test
    void neverPassesOverAClassThatCannotBeLoaded() throws IOException {
        DiscoverClasses discovery = discovery(List.of(), List.of());
        Files.delete(classes.resolve("com/acme/Shapes$Extended.class"));

        assertThatThrownBy(() -> foundFromAFork(discovery))
                .hasMessageContainingAll("cannot be loaded", "NoClassDefFoundError: com/acme/Shapes$Extended");
    }

    @Test
    void ignoresClassFilesThatAreOnlyData() throws Exception {
        DiscoverClasses discovery = discovery(List.of(), List.of());
        Files.copy(classes.resolve("com/acme/Shapes$Indirect.class"), classes.resolve("Sample.class"));
        Files.writeString(classes.resolve("module-info.class"), "not read");

        assertThat(foundFromAFork(discovery).policies()).hasSize(7);
    }

    @Test
    void instantiatesWhatCanBeAndExplainsTheRest() {
        assertThat(ProjectClasses.policy(SHAPES + "Singleton").matching().orElseThrow())
                .isSameAs(Shapes.Singleton.INSTANCE);
        assertThat(ProjectClasses.policy(SHAPES + "Hidden").matching().orElseThrow())
                .isInstanceOf(Shapes.Base.class);
        assertThatThrownBy(() -> ProjectClasses.policy(SHAPES + "Inner"))
                .hasMessageContaining("inner class that is not static");
        assertThatThrownBy(() -> ProjectClasses.policy(SHAPES + "Base")).hasMessageContaining("it is abstract");
        assertThatThrownBy(() -> ProjectClasses.policy(SHAPES + "Asserting"))
                .hasMessageContainingAll("a static initialiser of", "unready");
    }

    @Test
    void constantsAndFieldsCanBeNamed() throws IOException {
        assertThat(found("com.acme.Shapes.Radius.NEAR", "com.acme.Shapes.FIELD", SHAPES + "Radius")
                        .policies())
                .containsExactly(SHAPES + "Radius.NEAR", "com.acme.Shapes.FIELD", SHAPES + "Radius.FAR");
        assertThat(ProjectClasses.policy(SHAPES + "Radius.FAR").matching().orElseThrow())
                .isSameAs(Shapes.Radius.FAR);
        assertThat(ProjectClasses.policy("com.acme.Shapes.FIELD").matching().orElseThrow())
                .isSameAs(Shapes.FIELD);
        assertThat(ProjectClasses.policy(SHAPES + "Companion").matching().orElseThrow())
                .isSameAs(Shapes.COMPANION);
        assertThatThrownBy(() -> ProjectClasses.policy("com.acme.Shapes.UNSET")).hasMessageContaining("UNSET is null");
    }

    @ParameterizedTest
    @CsvSource({
        "**/Indirect.java, 6",
        "*In*, 5",
        "com.acme.Shapes$Inner, 6",
        "com/acme/Shapes.Radius.FAR, 6",
        "**/Radius.class, 5",
        "**/Shapes, 0",
        "com/acme/**, 0",
        "'%regex[.*\\$In.*]', 5",
        "Direct, 7",
        "'**/*Nothing, %regex[.*\\$I{1,2}n.*] ,Absent', 5"
    })
    void excludesTakeSurefiresPatterns(String pattern, int left) throws IOException {
        excludes = List.of(pattern);

        assertThat(found().policies()).hasSize(left);
    }

    @Test
    void aClassWithPreviewFeaturesGetsTheOptionThatItNeeds() throws IOException {
        DiscoverClasses discovery = discovery(List.of(), List.of());
        Path file = classes.resolve("com/acme/Shapes$Indirect.class");
        byte[] bytes = Files.readAllBytes(file);
        // A minor version of 65535 marks preview features of this JDK's major version.
        ByteBuffer.wrap(bytes).putShort(4, (short) -1).putShort(6, (short)
                (44 + Runtime.version().feature()));
        Files.write(file, bytes);

        assertThatThrownBy(() -> foundFromAFork(discovery))
                .hasMessageContaining("add --enable-preview to stmatch.argLine");
    }
}
