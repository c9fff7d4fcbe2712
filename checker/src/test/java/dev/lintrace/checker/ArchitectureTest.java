package dev.lintrace.checker;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Covers the checker and the recorder, which it depends on. */
class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.lintrace");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.lintrace.(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void noPackageIsACatchAll() {
    noClasses().should().resideInAnyPackage("..util..", "..utils..", "..common..").check(MAIN);
  }

  @Test
  void onlyTheTraceInputKnowsTheRecorder() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.lintrace.recorder..", "dev.lintrace.checker.input.trace")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.lintrace.recorder..")
        .check(MAIN);
  }
}
