package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.e2e.harness.BuildOutputs;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real bugs are found with no client given, and their schedules bring them back. */
class ExploredBugsIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "java.util.concurrent.ConcurrentLinkedDeque, agrona-1.23.1, peek",
    "org.jctools.maps.NonBlockingHashMapLong, jctools-core-3.1.0, put",
    "org.agrona.concurrent.ManyToOneConcurrentLinkedQueue, agrona-1.23.1, offer"
  })
  void isFoundAndReplayed(String type, String library, String method) throws Exception {
    JsonNode found = firstFinding(explore(type, library, "--timeout=10m"));
    assertThat(found.required("kind").asText()).isEqualTo("linearizability");
    assertThat(found.required("operations").toString()).contains(method);

    String schedule = found.required("schedule").asText();
    JsonNode replayed = firstFinding(explore(type, library, "--replay=" + schedule));
    assertThat(replayed.required("operations")).isEqualTo(found.required("operations"));
  }

  private ProcessResult explore(String type, String library, String flag) throws Exception {
    Path jar = BuildOutputs.LIBRARIES.resolve(library + ".jar");
    return Shell.in(folder)
        .lintrace("explore", "--class=" + type, "--classpath=" + jar, "--format=json", flag);
  }

  private static JsonNode firstFinding(ProcessResult exit) throws Exception {
    return exit.expectVerdict("violation").required("findings").required(0);
  }
}
