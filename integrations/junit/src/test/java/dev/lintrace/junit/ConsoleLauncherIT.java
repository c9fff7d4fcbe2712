package dev.lintrace.junit;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.Checker;
import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.analysis.linearizability.finding.Linearizability;
import dev.lintrace.checker.analysis.serializability.SerializabilityAnalysis;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.Property;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.report.ReportFormat;
import java.io.File;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Runs the classes of the package {@code suite} with the packaged jars. */
class ConsoleLauncherIT {
  private static final String SUITE = "dev.lintrace.junit.suite.";
  private static final String JAR = System.getProperty("junit.jar");
  private static final Path CLASSES = Path.of("target", "test-classes");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"junit5", "junit6"})
  void findingsNameTheirTestsAndTheAnnotationFailsItsOwn(String launcher) throws Exception {
    Path trace = folder.resolve("trace");
    String agent =
        "-javaagent:%s=fields=ordered,out=%s,trace=%sTickets:%sInTurn$Backlog"
            .formatted(System.getProperty("agent.jar"), trace, SUITE, SUITE);
    Map<String, String> failures =
        run(launcher, List.of(agent), "InTurn", "Together", "CheckedTogether");

    assertThat(failures).containsOnlyKeys("racy()", "guilty()", "tracesNothing()", "wrongModel()");
    assertThat(failures.get("racy()"))
        .contains("1 of 1 object not linearizable", "incrementAndGet", SUITE + "InTurn#racy")
        .doesNotContain("--baseline", "record memory accesses");
    assertThat(failures.get("guilty()"))
        .contains("In the test " + SUITE + "CheckedTogether#guilty");
    assertThat(failures.get("tracesNothing()")).contains("unknown", "no call was recorded");
    assertThat(failures.get("wrongModel()")).contains("there is no such model");

    assertNamed(check(trace, Linearizability.PROPERTY));
    assertThat(check(trace, SerializabilityAnalysis.PROPERTY).inputs().get(0).findings())
        .flatMap(finding -> finding.tests().certain())
        .contains(SUITE + "CheckedTogether#guilty", SUITE + "InTurn#racy")
        .doesNotContain(SUITE + "CheckedTogether#bystander");
  }

  private static CheckResult check(Path trace, Property property) throws Exception {
    CheckOptions options =
        CheckOptions.DEFAULTS.withModels(List.of("counter")).withProperty(property);
    return new Checker(options).check(List.of(trace));
  }

  private static void assertNamed(CheckResult result) throws Exception {
    assertThat(testsOf("OwnThreads", result)).isEqualTo(only("Together#ownThreads"));
    assertThat(testsOf("SharedPool", result)).isEqualTo(only("Together#sharedPool"));
    assertThat(testsOf("Field", result)).isEqualTo(only("Together#field"));
    assertThat(testsOf("StaticOnOwnThreads", result))
        .isEqualTo(only("Together#staticOnOwnThreads"));
    assertThat(testsOf("Static", result).certain()).isEmpty();
    assertThat(testsOf("Static", result).candidates())
        .contains(SUITE + "Together#staticOnSharedPool");
    assertThat(testsOf("Checked", result).certain())
        .containsExactly(SUITE + "CheckedTogether#guilty", SUITE + "InTurn#racy");
    assertThat(testsOf("Repeated", result).certain())
        .hasSize(20)
        .contains(SUITE + "InTurn#repeated[2]");
    assertThat(testsOf("Repeated", result).truncated()).isTrue();

    StringWriter json = new StringWriter();
    ReportFormat.JSON.write(result, json);
    assertThat(json.toString())
        .containsIgnoringWhitespaces("\"tests\": [\"" + SUITE + "Together#field\"]");
  }

  @Test
  void withoutTheAgentOnlyAnnotatedTestsFail() throws Exception {
    assertThat(run("junit6", List.of(), "Together", "CheckedTogether"))
        .containsOnlyKeys("guilty()", "bystander()")
        .allSatisfy((test, message) -> assertThat(message).contains("-javaagent:"));
  }

  @Test
  void exploringNeedsOnlyTheJar() throws Exception {
    Map<String, String> failures = run("junit6", List.of(), "Explored");
    assertThat(failures.get("overflows()"))
        .contains("violation", "invariant \"small\"", "IOException", "it holds 2", ".replay(\"");
    assertThat(failures.get("cutShort()")).contains("unknown", "stopped before its end");
  }

  @Test
  void theJarHoldsNoClassOrServiceOfAnotherLibrary() throws Exception {
    try (ZipFile jar = new ZipFile(JAR)) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .filteredOn(name -> name.endsWith(".class") || name.matches("META-INF/services/.+"))
          .filteredOn(name -> !name.startsWith("dev/lintrace/"))
          .containsExactly("META-INF/services/org.junit.platform.launcher.TestExecutionListener");
    }
  }

  private static TestNames only(String test) {
    return TestNames.oneOf(List.of(SUITE + test));
  }

  private static TestNames testsOf(String tickets, CheckResult result) {
    return result.inputs().get(0).findings().stream()
        .filter(finding -> (SUITE + "Tickets$" + tickets).equals(finding.className()))
        .map(Finding::tests)
        .reduce(TestNames::plus)
        .orElseThrow();
  }

  /** The message of each test that failed. */
  private Map<String, String> run(String launcher, List<String> flags, String... suites)
      throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(flags);
    String classPath =
        String.join(
            File.pathSeparator, "target/dependency/" + launcher + ".jar", JAR, CLASSES.toString());
    command.addAll(
        List.of("-cp", classPath, "org.junit.platform.console.ConsoleLauncher", "execute"));
    command.add("--reports-dir=" + folder);
    for (String setting :
        List.of("enabled=true", "config.strategy=fixed", "config.fixed.parallelism=8")) {
      command.add("--config=junit.jupiter.execution.parallel." + setting);
    }
    for (String suite : suites) {
      command.add("--select-class=" + SUITE + suite);
    }
    Path log = folder.resolve("log");
    Process child =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(child.waitFor(180, SECONDS)).as(Files.readString(log)).isTrue();
    } finally {
      child.destroyForcibly();
    }
    return failures(folder.resolve("TEST-junit-jupiter.xml"));
  }

  private static Map<String, String> failures(Path report) throws Exception {
    Map<String, String> failures = new HashMap<>();
    Element root =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(report.toFile())
            .getDocumentElement();
    for (String kind : List.of("failure", "error")) {
      NodeList found = root.getElementsByTagName(kind);
      for (int i = 0; i < found.getLength(); i++) {
        Element test = (Element) found.item(i).getParentNode();
        failures.put(test.getAttribute("name"), found.item(i).getTextContent());
      }
    }
    return failures;
  }
}
