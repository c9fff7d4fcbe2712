package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lintrace.checker.result.text.ShellQuoting;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import dev.lintrace.e2e.harness.TestEffort;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command as packaged, on classes of the JDK and so without a class path. */
class ExploreCommandIT {
  @TempDir Path folder;

  @Test
  void theCommandThatAFindingPrintsReplaysIt() throws Exception {
    String report =
        explore(
                "ConcurrentLinkedDeque",
                "pollFirst() || addFirst(2); peekLast()",
                "--setup=addLast(1)")
            .expectStatus(1)
            .out();
    assertThat(report).contains("Only sequentially consistent", "peekLast() -> 1");

    Shell shell = Shell.in(folder);
    String printed = report.replaceFirst("(?s).*?\n +lintrace( explore [^\n]*).*", "$1");
    String command = ShellQuoting.join(shell.lintraceCommand(TestEffort.SHORT_LIVED)) + printed;
    assertThat(shell.execute(List.of("sh", "-c", command)).expectStatus(1).out())
        .contains("the replayed execution fails", "peekLast() -> 1");
  }

  @Test
  void aCompleteSearchListsEveryOutcome() throws Exception {
    ProcessResult exit =
        explore("CopyOnWriteArraySet", "add(1); remove(1) || add(1)", "--format=json");
    exit.expectVerdict("ok");
    JsonNode search = new ObjectMapper().readTree(exit.out()).get("exploration");
    assertThat(search.get("complete").asBoolean()).isTrue();
    assertThat(search.get("outcomes"))
        .map(JsonNode::toString)
        .containsExactlyInAnyOrder(
            "[[true,true],[true]]", "[[true,true],[false]]", "[[false,true],[true]]");
  }

  @Test
  void aBaselineAcceptsTheDeadlockWhoseLineTheReportOffers() throws Exception {
    String line = "deadlock java.util.concurrent.LinkedBlockingQueue take take";
    assertThat(explore("LinkedBlockingQueue", "take() || take()").expectStatus(1).out())
        .contains(line);

    Files.writeString(folder.resolve("accepted"), line);
    ProcessResult again = explore("LinkedBlockingQueue", "take() || take()", "--baseline=accepted");
    assertThat(again.expectStatus(0).out()).contains("[accepted]");
  }

  @Test
  void aSearchCutShortIsUnknown() throws Exception {
    explore("ConcurrentLinkedQueue", "offer(1) || poll()", "--max-executions=1", "--output=report")
        .expectStatus(3);
    assertThat(Files.readString(folder.resolve("report")))
        .startsWith("unknown")
        .contains("--max-executions");
  }

  private ProcessResult explore(String type, String client, String... flags) throws Exception {
    Stream<String> words =
        Stream.of("explore", "--class", "java.util.concurrent." + type, "--client", client);
    return Shell.in(folder).lintrace(Stream.concat(words, Stream.of(flags)).toArray(String[]::new));
  }
}
