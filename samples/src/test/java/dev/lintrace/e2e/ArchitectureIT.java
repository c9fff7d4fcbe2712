package dev.lintrace.e2e;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.lintrace.checker.analysis.Analysis;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.e2e.harness.BuildOutputs;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** States the layout that docs/internals.md draws. This module is built after all that it reads. */
class ArchitectureIT {
  private static JavaClasses product;

  @BeforeAll
  static void importModules() {
    List<Path> folders =
        Stream.of(
                "recorder",
                "instrument",
                "agent",
                "scheduler",
                "checker",
                "explorer",
                "report",
                "cli",
                "integrations/junit")
            .map(module -> BuildOutputs.ROOT.resolve(module).resolve("target/classes"))
            .toList();
    assertThat(folders).allSatisfy(folder -> assertThat(folder).isNotEmptyDirectory());
    product = new ClassFileImporter().importPaths(folders);
  }

  /** A name stands for a package below {@code dev.lintrace}, with its subpackages. */
  @ParameterizedTest(name = "{0} may use only: {1}")
  @CsvSource({
    "recorder,         ''",
    "instrument,       ''",
    "agent,            instrument recorder",
    "scheduler,        instrument",
    "checker,          recorder",
    "explorer,         scheduler checker",
    "report,           checker.result",
    "cli,              checker explorer report",
    "junit,            checker explorer report scheduler.launch",
    "checker.result,   ''",
    "checker.budget,   ''",
    "checker.trace,    recorder checker.budget checker.graph checker.result.value checker.result.text",
    "checker.graph,    checker.budget checker.trace.event",
    "checker.spec,     checker.trace.history",
    "checker.baseline, checker.budget checker.trace checker.result"
  })
  void dataFlowsOneWay(String user, String allowed) {
    classes()
        .that(resideInAnyPackage(packages(user)))
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(packages(user + " " + allowed))
                .or(JavaClass.Predicates.resideOutsideOfPackage("dev.lintrace..")))
        .check(product);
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
  void ofTheCheckerOnlyTheReaderOfRecordedTracesKnowsTheRecorder() {
    assertThat(usersOf("dev.lintrace.recorder").filter(name -> name.contains(".checker")))
        .containsOnly("dev.lintrace.checker.trace.recorded");
  }

  @Test
  void theAnalysesDoNotKnowEachOther() {
    List<String> properties =
        product.stream()
            .filter(type -> type.isAssignableTo(Analysis.class) && !type.isInterface())
            .map(JavaClass::getPackageName)
            .toList();
    assertThat(properties).hasSizeGreaterThanOrEqualTo(3).doesNotHaveDuplicates();
    for (String used : properties) {
      assertThat(usersOf(used).filter(user -> !user.startsWith(used)))
          .as("the users of " + used)
          .noneMatch(user -> properties.stream().anyMatch(user::startsWith));
    }
  }

  /** With one final type, there is nothing that a report could cast a finding to. */
  @Test
  void everyFindingHasTheSameType() {
    assertThat(product.get(Finding.class).getModifiers()).contains(JavaModifier.FINAL);
  }

  @Test
  void onlyTheBudgetAsksForTheSizeOfTheHeap() {
    assertThat(product)
        .filteredOn(
            type ->
                type.getMethodCallsFromSelf().stream()
                    .anyMatch(call -> call.getName().equals("maxMemory")))
        .map(JavaClass::getName)
        .containsExactly(Budget.class.getName());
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

  private static String[] packages(String names) {
    return Stream.of(names.strip().split(" +"))
        .map(name -> "dev.lintrace." + name + "..")
        .toArray(String[]::new);
  }

  /** The packages with a class that depends on this package, or on one below it. */
  private static Stream<String> usersOf(String used) {
    return product.stream()
        .filter(
            type ->
                type.getDirectDependenciesFromSelf().stream()
                    .anyMatch(one -> one.getTargetClass().getPackageName().startsWith(used)))
        .map(JavaClass::getPackageName);
  }
}
