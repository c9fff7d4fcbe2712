package dev.lintrace.explorer.client.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.CheckOptions;
import dev.lintrace.checker.result.CheckResult;
import dev.lintrace.checker.result.ExplorationSummary;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.explorer.ExplorationRequest;
import dev.lintrace.explorer.Explorer;
import dev.lintrace.scheduler.launch.ChildContext;
import dev.lintrace.scheduler.launch.ChildJvm;
import dev.lintrace.scheduler.launch.ChildTask;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** All explorations run in one child JVM, which answers with a line for each. */
class ExplorerTest {
  private static final String OWN = "dev.lintrace.explorer.client.check.ExploredExamples$";

  private static List<String> lines;

  public static final class Explorations implements ChildTask {
    private final StringBuilder out = new StringBuilder();
    private List<Path> classPath;
    private ChildContext child;
    private List<String> models = List.of();

    @Override
    public byte[] run(byte[] request, ChildContext child) {
      classPath = List.of(Path.of(new String(request, UTF_8)));
      this.child = child;
      ExplorationRequest.Scope all = ExplorationRequest.Scope.ALL;
      explore("outcomes", "Tickets", all, "take; take || take");
      explore("torn", "Torn", all, "write || check");
      explore("static", "Numbered", all, "next || next");
      explore("cut", "Tickets", new ExplorationRequest.Scope(null, null, 5));
      for (String name :
          List.of(
              "RacyCounter",
              "Tickets",
              "TwoLocks",
              "SpscCount",
              "OnePassSnapshot",
              "NothingSimple")) {
        explore(name, name, all);
      }
      models = List.of("snapshot");
      explore("blind", "OnePassSnapshot", all, "update(0, 1); update(1, 1) || scan");
      return out.toString().getBytes(UTF_8);
    }

    private void explore(
        String label, String name, ExplorationRequest.Scope scope, String... clients) {
      out.append(label).append(": ");
      try {
        CheckResult result = run(name, scope, List.of(clients));
        out.append(result.verdict());
        for (Finding finding : result.inputs().get(0).findings()) {
          ExplorationRequest.Scope replay =
              new ExplorationRequest.Scope(null, finding.witness().schedule(), 1);
          out.append(" ").append(finding.kind()).append(" in ").append(finding.witness().client());
          out.append(", replayed as ").append(run(name, replay, List.of()).verdict());
        }
        ExplorationSummary done = result.exploration();
        List<UnknownReason> reasons = result.inputs().get(0).unknownReasons();
        out.append(" ").append(List.of(reasons, done.outcomes(), done.notes()));
      } catch (BadInputException e) {
        out.append(e.getMessage());
      }
      out.append('\n');
    }

    private CheckResult run(String name, ExplorationRequest.Scope scope, List<String> clients)
        throws BadInputException {
      CheckOptions check = CheckOptions.DEFAULTS.withModels(models).withClassPath(classPath);
      ExplorationRequest.Clients given =
          new ExplorationRequest.Clients(clients, List.of(), List.of());
      return Explorer.explore(
          new ExplorationRequest(OWN + name, given, List.of(), scope, check), child);
    }
  }

  @BeforeAll
  static void exploreAll() throws Exception {
    Path classes =
        Path.of(ExploredExamples.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    byte[] request = classes.toString().getBytes(UTF_8);
    byte[] answer = ChildJvm.run(Explorations.class, request, Duration.ofMinutes(2));
    lines = new String(answer, UTF_8).lines().toList();
  }

  private static String line(String label) {
    String prefix = label + ": ";
    String line = lines.stream().filter(one -> one.startsWith(prefix)).findFirst().orElseThrow();
    return line.substring(prefix.length());
  }

  @Test
  void anExceptionOfASerialRunIsAnOutcome() {
    String outcomes =
        line("outcomes")
            .replace(
                new JsonObject().put("exception", "java.lang.IllegalStateException").toString(),
                "x");
    assertThat(outcomes).isEqualTo("OK [[], [[[0, 1], [x]], [[0, x], [1]], [[1, x], [0]]], []]");
  }

  @Test
  void anyOtherExceptionIsAFinding() {
    assertThat(line("torn"))
        .startsWith("VIOLATION exception in write() || check(), replayed as VIOLATION");
  }

  @Test
  void aModelMayNotAssumeContentsThatTheObjectNeverHad() {
    assertThat(line("blind")).startsWith("VIOLATION linearizability");
  }

  @Test
  void staticStateRaisesNoAlarm() {
    assertThat(line("static")).startsWith("UNKNOWN");
  }

  @Test
  void aLimitThatCutsTheGeneratedClientsGivesUnknown() {
    assertThat(line("cut")).startsWith("UNKNOWN").contains("--max-executions");
  }

  @Test
  void findsTheSmallestFailingClientAndReplaysIt() {
    assertThat(line("RacyCounter"))
        .startsWith(
            "VIOLATION linearizability in increment() || increment(); get(), replayed as VIOLATION");
    assertThat(line("TwoLocks")).startsWith("VIOLATION deadlock in move(1, 2) || move(2, 1),");
    assertThat(line("OnePassSnapshot")).contains("replayed as VIOLATION", "simple ones");
  }

  @Test
  void leavesOutWhatWaitsAndWhatTheNameForbids() {
    assertThat(line("Tickets")).startsWith("OK").contains("Not called: await (does not return");
    assertThat(line("SpscCount")).startsWith("OK").contains("Only one thread calls offer");
  }

  @Test
  void saysSoIfNoClientCanBeMade() {
    assertThat(line("NothingSimple")).contains("no client can be generated", "--client");
  }
}
