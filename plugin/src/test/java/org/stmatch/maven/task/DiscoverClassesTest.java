package org.stmatch.maven.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stmatch.maven.fork.Fork;
import org.stmatch.maven.fork.TaskException;
import org.stmatch.maven.fork.TestForks;

class DiscoverClassesTest {
    private static final String SHAPES = "com.acme.Shapes$";

    @TempDir
    Path classes;

    private DiscoverClasses survey(List<String> policies, List<String> samplers) throws IOException {
        Path target = Files.createDirectories(classes.resolve("com/acme"));
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(TestForks.TEST_CLASSES.resolve("com/acme"), "Shapes*")) {
            for (Path file : files) {
                Files.copy(file, target.resolve(file.getFileName()));
            }
        }
        return new DiscoverClasses(
                List.of(classes.toUri(), classes.resolve("absent").toUri()), policies, samplers, Optional.empty());
    }

    private DiscoveredClasses roster(String... policies) throws IOException {
        return survey(List.of(policies), List.of()).run(progress -> {});
    }

    private DiscoveredClasses rosterFromAFork(DiscoverClasses survey) throws Exception {
        try (Fork fork = Fork.start(TestForks.options(classes, List.of(classes), Duration.ofMinutes(2)), line -> {})) {
            return fork.prepare(survey);
        }
    }

    @Test
    void findsEveryPublicConcreteImplementation() throws IOException {
        DiscoveredClasses roster = roster();

        assertThat(roster.policies())
                .containsExactly(
                        SHAPES + "ExpectsAnOrdinaryJvm", SHAPES + "Indirect", SHAPES + "Inner", SHAPES + "Singleton");
        assertThat(roster.samplers()).containsExactly(SHAPES + "Nobody");
        assertThat(roster.notices())
                .containsExactly(SHAPES + "Hidden is a MatchingPolicy, but is not checked: it is not public");
    }

    @Test
    void takesOnlyWhatIsNamedAndEachOnce() throws IOException {
        DiscoveredClasses roster = roster("greedy", "com.acme.Shapes.Hidden", SHAPES + "Hidden");

        assertThat(roster.policies()).containsExactly("greedy", SHAPES + "Hidden");
        assertThat(roster.samplers()).isEmpty();
        assertThat(roster.absent()).isEmpty();
    }

    @Test
    void suggestsTheNameThatWasMeant() throws IOException {
        assertThat(roster("gredy", "com.acme.Shapes$Indirct", "Indirect", "something-else")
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
        assertThatThrownBy(() -> roster(SHAPES + "Nobody"))
                .isInstanceOf(TaskException.class)
                .hasMessageContaining("no implementation of org.stmatch.policy.MatchingPolicy");
    }

    @Test
    void neverPassesOverAClassThatCannotBeLoaded() throws IOException {
        DiscoverClasses survey = survey(List.of(), List.of());
        Files.delete(classes.resolve("com/acme/Shapes$Extended.class"));

        assertThatThrownBy(() -> rosterFromAFork(survey))
                .hasMessageContainingAll("cannot be loaded", "NoClassDefFoundError: com/acme/Shapes$Extended");
    }

    @Test
    void ignoresClassFilesThatAreOnlyData() throws Exception {
        DiscoverClasses survey = survey(List.of(), List.of());
        Files.copy(classes.resolve("com/acme/Shapes$Indirect.class"), classes.resolve("Sample.class"));
        Files.writeString(classes.resolve("module-info.class"), "not read");

        assertThat(rosterFromAFork(survey).policies()).hasSize(4);
    }

    @Test
    void instantiatesWhatCanBeAndExplainsTheRest() {
        assertThat(ProjectClasses.policy(SHAPES + "Singleton").policy()).isSameAs(com.acme.Shapes.Singleton.INSTANCE);
        assertThat(ProjectClasses.policy(SHAPES + "Hidden").policy()).isInstanceOf(com.acme.Shapes.Base.class);
        assertThatThrownBy(() -> ProjectClasses.policy(SHAPES + "Inner"))
                .hasMessageContaining("inner class that is not static");
        assertThatThrownBy(() -> ProjectClasses.policy(SHAPES + "Base")).hasMessageContaining("it is abstract");
        assertThatThrownBy(() -> ProjectClasses.policy(SHAPES + "Asserting"))
                .hasMessageContainingAll("a static initialiser of", "unready");
    }
}
