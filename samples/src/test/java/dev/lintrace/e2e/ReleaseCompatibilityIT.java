package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lintrace.e2e.harness.BuildOutputs;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What release 0.1.0 wrote must keep its meaning: a trace of each mode, schedules, a baseline and
 * the JSON reports. The files in {@code resources/released} came from that release's jars, so never
 * make them again with a later build.
 */
class ReleaseCompatibilityIT {
  private static final Path RELEASED =
      BuildOutputs.ROOT.resolve("samples/src/test/resources/released");

  /** Sentences for people, whose wording a release does not keep. */
  private static final Set<String> PROSE = Set.of("explanation", "advice");

  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir static Path folder;

  @BeforeAll
  static void copyTheFilesAndCompileTheProgram() throws IOException {
    for (String name : List.of("off.zip", "ordered.zip", "values.zip", "baseline.txt")) {
      Files.copy(RELEASED.resolve(name), folder.resolve(name));
    }
    String classes = folder.resolve("classes").toString();
    String source = RELEASED.resolve("App.java").toString();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-g", "-proc:none", "--release", "17", "-d", classes, source);
    assertThat(status).isZero();
  }

  @ParameterizedTest(name = "{1}")
  @CsvFileSource(resources = "/released/commands.csv")
  void theReportHasEveryReleasedKeyAndValue(String report, String command) throws Exception {
    JsonNode released = JSON.readTree(RELEASED.resolve(report).toFile());

    ProcessResult result = lintrace(command);

    result.expectVerdict(released.required("verdict").asText());
    assertContains(JSON.readTree(result.out()), released, "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check off.zip --model counter",
        "check ordered.zip --property serializability",
        "check values.zip --property sc",
        "explore --class App$Counter --classpath classes --client getAndIncrement||getAndIncrement"
      })
  void theReleasedBaselineAcceptsTheFinding(String command) throws Exception {
    JsonNode input = lintrace(command + " --baseline baseline.txt").expectVerdict("ok");

    assertThat(input.required("findings"))
        .isNotEmpty()
        .allMatch(finding -> finding.required("accepted").asBoolean());
  }

  private static ProcessResult lintrace(String command) throws Exception {
    return Shell.in(folder).lintrace((command + " --format json").split(" "));
  }

  /** Equality, except that an object may have gained keys and prose may have been reworded. */
  private static void assertContains(JsonNode actual, JsonNode released, String path) {
    assertThat(actual.getNodeType()).as(path).isEqualTo(released.getNodeType());
    if (released.isObject()) {
      for (Map.Entry<String, JsonNode> entry : released.properties()) {
        String key = entry.getKey();
        if (PROSE.contains(key)) {
          assertThat(actual.path(key).asText()).as(path + "/" + key).isNotBlank();
        } else {
          assertContains(actual.path(key), entry.getValue(), path + "/" + key);
        }
      }
    } else if (released.isArray()) {
      assertThat(actual).as(path).hasSameSizeAs(released);
      for (int i = 0; i < released.size(); i++) {
        assertContains(actual.get(i), released.get(i), path + "/" + i);
      }
    } else {
      assertThat(actual).as(path).isEqualTo(released);
    }
  }
}
