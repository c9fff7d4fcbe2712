package dev.lintrace.checker.analysis.memorymodel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.Tally;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.Finding;
import dev.lintrace.checker.result.InputCounts;
import dev.lintrace.checker.result.InputResult;
import dev.lintrace.checker.result.JsonObject;
import dev.lintrace.checker.result.UnknownReason;
import dev.lintrace.checker.result.Verdict;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.AccessTotals;
import dev.lintrace.checker.trace.InputDiagnostics;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventDescription;
import dev.lintrace.checker.trace.event.MemoryExecution;
import dev.lintrace.checker.trace.event.MemoryPartition;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class MemoryModelAnalysisTest {
  /** Two calls on one object, whose fields are named after their locations and a prefix. */
  private record Round(long id, String prefix, MemoryExecution execution, @Nullable String gap)
      implements MemoryPartition {
    @Override
    public EventDescription describe(int event) {
      Site site = new Site("Flags", "raise", "Flags.java", 10 + execution.location(event));

      return new EventDescription(
          "t" + execution.thread(event),
          execution.kind(event),
          AccessMode.PLAIN,
          List.of(site),
          "Flags",
          "raise");
    }

    @Override
    public String location(int location) {
      return field(location) + " of " + id;
    }

    @Override
    public String value(int location, long value) {
      return Long.toString(value);
    }

    @Override
    public String field(int location) {
      return prefix + location;
    }

    @Override
    public long object(int event) {
      return id;
    }

    @Override
    public @Nullable String unknownReason(int location) {
      return gap;
    }

    @Override
    public TestNames tests(List<Integer> events) {
      return TestNames.oneOf(List.of("test" + id));
    }
  }

  @Test
  void likeAnomaliesAreOneFindingWhicheverThreadDidWhat() {
    InputResult result =
        check(
            new Round(1, "f", flags(0, 5, 0), null),
            new Round(1, "f", flags(1, 6, 0), null),
            new Round(2, "f", flags(0, 7, 0), null),
            new Round(3, "f", flags(0, 1, 1), null));

    assertThat(result.counts()).isEqualTo(new InputCounts(4, 8, 2, 0));
    assertThat(result.findings()).hasSize(1);
    Finding finding = result.findings().get(0);
    assertThat(finding.occurrences()).isEqualTo(3);
    assertThat(finding.className()).isEqualTo("Flags");
    assertThat(finding.tests().certain()).containsExactly("test1", "test2");
    assertThat(finding.json().get("allowedBy")).isEqualTo("tso");
    assertThat((List<?>) finding.json().get("operations"))
        .map(line -> (JsonObject) ((JsonObject.OneLine) line).value())
        .map(step -> step.get("written"))
        .containsExactly("5", null, "5", null);
  }

  @Test
  void missingWritesMakeAnAnomalyUnknownAndLeaveAPassAlone() {
    assertThat(check(new Round(1, "f", flags(0, 1, 1), "lost")).verdict()).isEqualTo(Verdict.OK);

    InputResult result = check(new Round(1, "f", flags(0, 1, 0), "lost"));

    assertThat(result.findings()).isEmpty();
    assertThat(result.unknownReasons()).containsExactly(new UnknownReason(null, 1, "lost"));
  }

  @Test
  void valueFromNowhereVoidsEarlierFindingsOnItsFieldAlone() {
    InputResult result =
        check(
            new Round(1, "f", flags(0, 1, 0), null),
            new Round(2, "g", flags(0, 1, 0), null),
            new Round(3, "f", flags(0, 1, 42), null));

    assertThat(result.counts()).isEqualTo(new InputCounts(3, 6, 1, 2));
    assertThat(result.findings()).singleElement().asString().contains("g0").doesNotContain("f0");
    assertThat(result.unknownReasons())
        .singleElement()
        .asString()
        .contains("f0 held a value", "within=");
  }

  /** Store buffering, in which the second read sees a given value. */
  private static MemoryExecution flags(int first, long raised, long seen) {
    MemoryExecution run = new MemoryExecution().initial(0, 0).initial(1, 0);
    run.write(first, 0, raised);
    run.read(first, 1, 0);
    run.write(1 - first, 1, raised);
    run.read(1 - first, 0, seen);
    return run;
  }

  private static InputResult check(Round... rounds) {
    MemoryModelAnalysis analysis = new MemoryModelAnalysis(MemoryModels.SC);
    InputAnomalies found = new InputAnomalies();
    List.of(rounds).forEach(round -> found.add(analysis.check(round, Budget.unlimited())));
    long count = rounds.length;
    InputDiagnostics none = new InputDiagnostics(true, List.of(), List.of());
    Tally tally = new Tally("out", MemoryModels.SC);
    found.enter(tally, new AccessTotals(count, 2 * count, 4 * count, true, none), true);
    return tally.result();
  }
}
