package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lintrace.e2e.correct.DecidableUses;
import dev.lintrace.e2e.correct.EarlyLoader;
import dev.lintrace.e2e.correct.RandomJdkCalls;
import dev.lintrace.e2e.correct.UndecidableUses;
import dev.lintrace.e2e.correct.UnusualClasses;
import dev.lintrace.e2e.harness.JavaProgram;
import dev.lintrace.e2e.harness.Jdk;
import dev.lintrace.e2e.harness.ProcessResult;
import dev.lintrace.e2e.harness.Shell;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Correct code never gets a violation, whether or not the checker has its class path. */
class CorrectCodeIT {
  private static final String COLLECTIONS =
      "java.util.concurrent.*Map:java.util.concurrent.*Set:java.util.concurrent.*ue";
  private static final String JSON = "--format=json";

  /** The classes whose races docs/reference/models.md lists. On one thread they too must fit. */
  private static final String TRULY_RACY =
      ".*\\.(ConcurrentLinkedDeque|ConcurrentSkipList(Map|Set)|Atomic(Stamped|Markable)Reference)";

  @TempDir Path folder;

  @Test
  void whatTheTraceDeterminesIsOk() throws Exception {
    // The newest JDK is the one that may have virtual threads.
    List<Jdk> jdks = Jdk.installed();
    Shell shell = new Shell(jdks.get(jdks.size() - 1), folder);
    JavaProgram program = JavaProgram.of(DecidableUses.class).optimized();
    String traced = COLLECTIONS + ":" + DecidableUses.ReleaseRing.class.getName();
    long made = Long.parseLong(shell.record("trace=" + traced, program).out().strip());

    for (ProcessResult check : checks(shell, program)) {
      assertThat(check.expectVerdict("ok").at("/counts/objects").asLong()).isEqualTo(made);
    }
  }

  @Test
  void whatItLeavesOpenIsNeverAViolation() throws Exception {
    Shell shell = Shell.in(folder);
    JavaProgram program =
        JavaProgram.of(UndecidableUses.class, "commons-collections4-4.5.0")
            .withFlags("-Djava.system.class.loader=" + EarlyLoader.class.getName());
    List<String> others =
        List.of(
            "java.util.Collections$AsLIFOQueue",
            "java.util.Collections$SynchronizedMap",
            "java.util.concurrent.ConcurrentLinkedQueue",
            "java.util.WeakHashMap",
            "org.apache.commons.collections4.map.LRUMap",
            UnusualClasses.Descending.class.getName(),
            UnusualClasses.Open.class.getName());
    shell.record("trace=" + COLLECTIONS + ":" + String.join(":", others), program).expectStatus(0);

    List<ProcessResult> checks = checks(shell, program);
    for (ProcessResult check : checks) {
      assertThat(check.expectVerdict("unknown").findValuesAsText("class")).containsAll(others);
    }
    assertThat(checks.get(0).out()).contains("may have a comparator built in");
    assertThat(checks.get(1).out()).contains("UnusualClasses.play can change the field count");

    // A model that is named for one class is trusted, and leaves the others as they were.
    ProcessResult named =
        shell.lintrace("check", "lintrace-out", JSON, "--model", "UnusualClasses$Descending=set");
    assertThat(named.expectVerdict("violation").required("findings"))
        .extracting(finding -> finding.required("class").asText())
        .containsExactly(UnusualClasses.Descending.class.getName());
  }

  @Test
  void aRandomMixOfAllMethodsRaisesNoFalseAlarm() throws Exception {
    Shell shell = Shell.in(folder);
    JavaProgram program = JavaProgram.of(RandomJdkCalls.class).withArgs("1", "80");
    shell.record("trace=" + String.join(":", RandomJdkCalls.classes()), program).expectStatus(0);

    for (ProcessResult check : checks(shell, program)) {
      JsonNode input = check.expectVerdict(check.status() == 1 ? "violation" : "unknown");
      for (JsonNode finding : input.required("findings")) {
        assertThat(finding.required("class").asText()).as("%s", finding).matches(TRULY_RACY);
      }
      assertThat(input.findValuesAsText("class")).containsAll(RandomJdkCalls.classes());
      assertThat(input.required("undecided").findValuesAsText("reason"))
          .noneMatch(reason -> reason.contains("broke its model"))
          .noneMatch(reason -> reason.contains("not a method of this model"))
          .noneMatch(reason -> reason.contains("differed from its own replay"));
    }
  }

  private static List<ProcessResult> checks(Shell shell, JavaProgram program) throws Exception {
    return List.of(
        shell.lintrace("check", "lintrace-out", JSON),
        shell.lintrace("check", "lintrace-out", JSON, "--classpath", program.classPath()));
  }
}
