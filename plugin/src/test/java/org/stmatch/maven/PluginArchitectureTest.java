package org.stmatch.maven;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.stmatch.fixtures.internal.text.FileRetry;
import org.stmatch.internal.Reason;
import org.stmatch.verification.SamplerCheck;
import org.stmatch.verification.internal.hunt.HuntRun;
import org.stmatch.verification.internal.overview.BoundsCalculator;
import org.stmatch.verification.internal.overview.ReferenceRatios;
import org.stmatch.verification.internal.suite.InProcessRunner;

class PluginArchitectureTest {
    private static final JavaClasses ALL_MODULES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.stmatch");
    private static final JavaClasses MAIN = ALL_MODULES.that(resideInAPackage("org.stmatch.maven.."));

    @Test
    void noPackagesDependOnEachOtherInACircle() {
        slices().matching("org.stmatch.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void thePluginLeavesSimulatingAndJudgingToTheLibrary() {
        noClasses()
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "org.stmatch.lp..",
                                "org.stmatch.chains..",
                                "org.stmatch.simulation..",
                                "..internal.stats",
                                "..internal.gate")
                        // A scenario is only data: a fixture with its log, which no MarketModel can be where everyone
                        // waits.
                        .and(not(resideInAPackage("org.stmatch.simulation.internal.scenario"))))
                .check(MAIN);
    }

    @Test
    void onlyTasksInTheForkTouchUsersCode() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..maven.task")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.stmatch.policy", "org.stmatch.sampling", "org.stmatch.reference")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(InProcessRunner.class, HuntRun.class, SamplerCheck.class)
                .check(MAIN);
    }

    /** An exception may have no message, and a user must never read "null" for a reason. This covers all modules. */
    @Test
    void messagesOfExceptionsAreReadThroughReason() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(Reason.class, HelpMojo.class)
                .should()
                .callMethodWhere(target(name("getMessage")).and(target(owner(assignableTo(Throwable.class)))))
                .check(ALL_MODULES);
    }

    /** On Windows, a rename fails while a virus scanner holds the file. */
    @Test
    void aClassThatRenamesFilesTriesAgain() {
        classes()
                .that(describe(
                        "rename files",
                        type -> type.getMethodCallsFromSelf().stream()
                                .anyMatch(call ->
                                        call.getTarget().getFullName().startsWith("java.nio.file.Files.move("))))
                .should()
                .callMethod(FileRetry.class, "run", FileRetry.Action.class)
                .check(ALL_MODULES);
    }

    @Test
    void reportsOnlyFormat() {
        noClasses()
                .that()
                .resideInAPackage("..maven.report..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..internal.bound", "..internal.suite", "..internal.hunt", "java.nio.file..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(BoundsCalculator.class, ReferenceRatios.class)
                .check(MAIN);
    }

    @Test
    void reportsAndTheForkKnowNothingOfMaven() {
        noClasses()
                .that()
                .resideInAnyPackage("..maven.report..", "..maven.fork", "..maven.task")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.maven..")
                .check(MAIN);
    }
}
