package org.stmatch;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final List<String> PACKAGES = List.of(
            "internal",
            "market",
            "policy",
            "sampling",
            "lp",
            "chains",
            "reference",
            "logs",
            "simulation",
            "verification",
            "testing");
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.stmatch");

    @ParameterizedTest
    @CsvSource({
        "internal, ''",
        "market, ''",
        "policy, market",
        "sampling, ''",
        "lp, market",
        "chains, market lp",
        "reference, market policy sampling lp chains",
        "logs, market",
        "simulation, market policy logs",
        "verification, market policy sampling lp chains reference logs simulation"
    })
    void aPackageUsesOnlyThoseBelowIt(String name, String allowed) {
        List<String> usable = List.of((name + " internal " + allowed).split(" "));
        String[] forbidden = PACKAGES.stream()
                .filter(other -> !usable.contains(other))
                .map(other -> "org.stmatch." + other + "..")
                .toArray(String[]::new);

        noClasses()
                .that()
                .resideInAPackage("org.stmatch." + name + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(forbidden)
                .allowEmptyShould(true)
                .check(MAIN);
    }

    @ParameterizedTest
    @CsvSource({
        "bound, ''",
        "baseline, ''",
        "targets, ''",
        "model, bound baseline targets",
        "stats, bound",
        "gate, bound baseline targets model stats",
        "suite, bound baseline targets model gate",
        "hunt, bound model stats gate",
        "overview, bound targets model stats gate",
        "program, ''",
        "samplers, ''"
    })
    void aPartOfVerificationUsesOnlyThoseBelowIt(String name, String allowed) {
        String internal = "org.stmatch.verification.internal.";
        String[] usable = Stream.of((name + " " + allowed).split(" "))
                .map(internal::concat)
                .toArray(String[]::new);

        noClasses()
                .that()
                .resideInAPackage(internal + name)
                .should()
                .dependOnClassesThat(resideInAPackage(internal + ".").and(resideOutsideOfPackages(usable)))
                .check(MAIN);
    }

    @Test
    void thePartsOfChainsDoNotUseEachOther() {
        slices().matching("org.stmatch.chains.internal.(*)")
                .should()
                .notDependOnEachOther()
                .check(MAIN);
    }

    @Test
    void onlyTheContractsNeedATestFramework() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.stmatch.testing..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.junit..", "net.jqwik..", "org.opentest4j..")
                .check(MAIN);
    }

    @Test
    void theOracleKnowsNothingOfMavenOrFiles() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.maven..", "com.fasterxml..", "java.nio.file..")
                .check(MAIN);
    }

    /** {@link Math} may round these differently from one JDK or processor to the next; {@link StrictMath} may not. */
    @ParameterizedTest
    @ValueSource(strings = {"exp", "expm1", "log", "log1p", "log10"})
    void figuresDoNotDependOnTheJdk(String function) {
        noClasses()
                .should()
                .callMethod(Math.class, function, double.class)
                .orShould()
                .callMethod(Math.class, "pow", double.class, double.class)
                .check(MAIN);
    }

    /** JDK 18 changed how streams compensate their sums; {@code reduce(0, Double::sum)} is the same everywhere. */
    @ParameterizedTest
    @ValueSource(strings = {"sum", "average", "summaryStatistics"})
    void sumsDoNotDependOnTheJdk(String method) {
        noClasses().should().callMethod(DoubleStream.class, method).check(MAIN);
    }
}
