package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lintrace.e2e.harness.BuildOutputs;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.e2e.harness.TestEffort;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Published test suites pass under the agent, and their correct classes get no violation. */
class SuitesIT {
  private static final String MAPS = "org.apache.commons.collections4.map.";
  private static final String POOLS = "org.apache.commons.pool2.impl.";
  private static final String CLASS_PATH =
      JavaProgram.of(
              SuitesIT.class,
              "junit-platform-console-standalone-1.14.5",
              "commons-lang3-3.17.0",
              "commons-collections4-4.5.0",
              "commons-collections4-4.5.0-tests",
              "commons-pool2-2.12.1",
              "commons-pool2-2.12.1-tests")
          .classPath();

  /** The values of {@code fields}. Ordered weaves all that off does, and more. */
  private static final List<String> MODES =
      TestEffort.THOROUGH ? List.of("off", "ordered") : List.of("ordered");

  @TempDir Path folder;

  @Test
  void commonsCollections() throws Exception {
    Path jar = BuildOutputs.ROOT.resolve("samples/target/lib/commons-collections4-4.5.0-tests.jar");
    try (FileSystem zip = FileSystems.newFileSystem(jar);
        Stream<Path> files = Files.walk(zip.getPath("org"))) {
      for (Path file : files.filter(path -> path.toString().matches(".*LRUMap.*obj")).toList()) {
        Path copy = folder.resolve("src/test/resources").resolve(file.toString());
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }

    expectPasses(
        143, MAPS, List.of("LRUMap", "StaticBucketMap"), "LRUMapTest", "StaticBucketMapTest");
  }

  @Test
  void commonsPool() throws Exception {
    expectPasses(
        67,
        POOLS,
        List.of("LinkedBlockingDeque", "DefaultPooledObject", "SoftRef*Pool", "GenericObjectPool"),
        "TestLinkedBlockingDeque",
        "TestDefaultPooledObject",
        "TestSoftReferenceObjectPool",
        "TestAbandonedObjectPool");
  }

  private void expectPasses(int tests, String prefix, List<String> traced, String... suites)
      throws Exception {
    Shell shell = Shell.in(folder);
    String classes = prefix + String.join(":" + prefix, traced);
    for (String fields : MODES) {
      ProcessResult exit =
          shell.execute(command(shell, classes, fields, prefix, suites)).expectStatus(0);
      assertThat(exit.out()).contains(" " + tests + " tests successful");
      assertThat(exit.err()).doesNotContain("lintrace");
    }

    List<String> args = new ArrayList<>(List.of("check", "--format=json"));
    args.addAll(MODES);
    ProcessResult check = shell.lintrace(args.toArray(new String[0]));

    assertThat(check.status()).as("%s", check).isIn(0, 3);
    JsonNode inputs = new ObjectMapper().readTree(check.out()).required("inputs");
    assertThat(inputs).hasSameSizeAs(MODES);
    for (JsonNode input : inputs) {
      assertThat(input.required("complete").asBoolean()).isTrue();
      assertThat(input.required("warnings")).isEmpty();
      assertThat(input.required("checked").findValuesAsText("class"))
          .contains(prefix + traced.get(0));
    }
  }

  private static List<String> command(
      Shell shell, String classes, String fields, String prefix, String... suites) {
    String options = "trace=%s,fields=%s,out=%s".formatted(classes, fields, fields);
    List<String> command = new ArrayList<>(List.of(shell.jdk().java(), "-cp", CLASS_PATH));
    command.addAll(TestEffort.SHORT_LIVED);
    command.add("-javaagent:" + BuildOutputs.AGENT_JAR + "=" + options);
    command.addAll(List.of("org.junit.platform.console.ConsoleLauncher", "execute"));
    command.add("--details=summary");
    // This one of Commons Pool's tests makes 200 million calls.
    command.add("--exclude-methodname=.*testGetIdleTimeMillis");
    for (String suite : suites) {
      command.add("--select-class=" + prefix + suite);
    }
    return command;
  }
}
