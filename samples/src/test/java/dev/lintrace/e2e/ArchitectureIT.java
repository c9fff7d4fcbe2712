package dev.lintrace.e2e;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.lintrace.e2e.harness.BuildOutputs;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Covers every module that has several packages. This one is built after them all. */
class ArchitectureIT {
  private static JavaClasses product;

  @BeforeAll
  static void importModules() {
    List<Path> folders =
        Stream.of(
                "recorder",
                "agent",
                "checker",
                "scheduler",
                "explorer",
                "report",
                "integrations/junit")
            .map(module -> BuildOutputs.ROOT.resolve(module).resolve("target/classes"))
            .toList();
    assertThat(folders).allSatisfy(folder -> assertThat(folder).isNotEmptyDirectory());
    product = new ClassFileImporter().importPaths(folders);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.lintrace.(**)").should().beFreeOfCycles().check(product);
  }

  @Test
  void noPackageIsACatchAll() {
    noClasses().should().resideInAnyPackage("..util..", "..utils..", "..common..").check(product);
  }

  @Test
  void ofTheCheckerOnlyTheTraceInputKnowsTheRecorder() {
    noClasses()
        .that(
            resideInAnyPackage("dev.lintrace.checker..")
                .and(resideOutsideOfPackage("dev.lintrace.checker.trace.recorded")))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.lintrace.recorder..")
        .check(product);
  }

  /** A type that is added here can never be taken back. */
  @Test
  void thePublicApiIsTheseTypes() {
    assertThat(product.that(resideInAnyPackage("dev.lintrace.checker.api", "dev.lintrace.junit")))
        .filteredOn(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
        .map(JavaClass::getSimpleName)
        .containsExactlyInAnyOrder(
            "History",
            "Result",
            "Specification",
            "Effect",
            "Verdict",
            "Interleavings",
            "Invariant",
            "Linearizable");
  }
}
