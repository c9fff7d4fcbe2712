package dev.lintrace.checker.analysis.repair;

import static dev.lintrace.checker.trace.event.EventKind.ACQUIRE;
import static dev.lintrace.checker.trace.event.EventKind.BEGIN_READ;
import static dev.lintrace.checker.trace.event.EventKind.BEGIN_WRITE;
import static dev.lintrace.checker.trace.event.EventKind.END_READ;
import static dev.lintrace.checker.trace.event.EventKind.END_WRITE;
import static dev.lintrace.checker.trace.event.EventKind.READ;
import static dev.lintrace.checker.trace.event.EventKind.RELEASE;
import static dev.lintrace.checker.trace.event.EventKind.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.AtomicSection;
import dev.lintrace.checker.result.Diagnosis;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TraceRepairsTest {
  private static final String INC = "getAndIncrement";

  private final CounterTrace play = new CounterTrace();

  @Test
  void aCycleThatPassingExecutionsHaveTooComesSecond() {
    play.object().call(0, INC).call(1, INC);
    race("hits", 3, 4);
    race("count", 10, 15);
    play.returns(0, 0).returns(1, 0);
    for (int i = 0; i < 3; i++) {
      play.object();
      harmlessRace(0);
    }
    Diagnosis diagnosis = diagnose();
    assertThat(ranking(diagnosis)).startsWith("[Box.java:10-15] 0", "[Box.java:3-4] 3");
    assertThat(diagnosis.passing()).isEqualTo(3);
    assertThat(diagnosis.notes()).isEmpty();
  }

  @Test
  void failuresOfOneFindingAreCombined() {
    for (int[] gap : new int[][] {{10, 12}, {11, 13}, {20, 21}}) {
      play.object().call(0, INC).call(1, INC);
      race("count", gap[0], gap[1]);
      play.returns(0, 0).returns(1, 0);
    }
    assertThat(ranking(diagnose())).containsExactly("[Box.java:10-13, Box.java:20-21] 0");
  }

  @Test
  void aGapBetweenLockedBlocksRunsFromDataToData() {
    play.object().call(0, INC).call(1, INC);
    for (int step = 0; step < 4; step++) {
      int thread = step % 2;
      int line = step < 2 ? 10 : 20;
      play.step(thread, ACQUIRE, "lock", line)
          .step(thread, step < 2 ? READ : WRITE, "count", line + 1)
          .step(thread, RELEASE, "lock", line + 2);
    }
    play.returns(0, 0).returns(1, 0);
    assertThat(ranking(diagnose())).containsExactly("[Box.java:11-21] 0");
  }

  @Test
  void aRepairThatSpansAHelperIsNamedAtTheCaller() {
    play.object().call(0, INC).call(1, INC);
    play.step(0, READ, "count", 10, 50).step(1, READ, "count", 10, 50);
    play.step(0, WRITE, "count", 12).step(1, WRITE, "count", 12).returns(0, 0).returns(1, 0);
    AtomicSection section = diagnose().repairs().get(0).sections().get(0);
    assertThat(section.place()).isEqualTo("Box.java:10-12");
    assertThat(section.start().method()).isEqualTo(INC);
    assertThat(section.first().site().line()).isEqualTo(50);
  }

  @Test
  void aLoopOverAnAccessorIsNamedAtTheLoop() {
    play.object().call(0, "get").step(0, READ, "cells[0]", 10, 50);
    play.call(1, INC).step(1, WRITE, "cells[0]", 20).step(1, WRITE, "cells[1]", 21).returns(1, 0);
    play.step(0, READ, "cells[1]", 10, 50).returns(0, 7);
    assertThat(ranking(diagnose())).containsExactly("[Box.java:10] 0");
  }

  @Test
  void overlappingCallsIntoUnwovenCodeStillGiveARepair() {
    play.object().call(0, INC).call(1, INC).step(0, BEGIN_READ, "map", 10);
    play.step(1, BEGIN_READ, "map", 10).step(1, END_READ, "map", 10);
    play.step(1, BEGIN_WRITE, "map", 11).step(1, END_WRITE, "map", 11).returns(1, 0);
    play.step(0, END_READ, "map", 10).step(0, BEGIN_WRITE, "map", 11);
    play.step(0, END_WRITE, "map", 11).returns(0, 0);
    assertThat(ranking(diagnose())).containsExactly("[Box.java:10-11] 0");
  }

  @Test
  void aLongHistoryIsSearchedBeyondHarmlessRacesAtTheWrongAnswer() {
    play.object();
    int count = 0;
    for (; count < 600; count += 2) {
      harmlessRace(count);
    }
    play.call(0, "increment").call(1, "increment");
    race("count", 30, 31);
    play.returns(0, 0).returns(1, 0);
    for (int i = 0; i < 5_000; i++) {
      play.call(0, "increment").step(0, WRITE, "count", 31).returns(0, 0);
    }
    play.call(0, INC).call(1, INC);
    race("hits", 3, 4);
    play.step(0, WRITE, "count", 15).step(1, WRITE, "count", 15);
    play.returns(0, count + 5_001).returns(1, count + 5_002);
    Diagnosis diagnosis = diagnose();
    assertThat(ranking(diagnosis).get(0)).startsWith("[Box.java:30-31]");
    assertThat(diagnosis.passing()).isGreaterThan(5);
  }

  @Test
  void aLongHistoryThatFailsAtOnceIsRankedByItsLaterSegments() {
    play.object().call(0, INC).call(1, INC);
    race("hits", 3, 4);
    race("count", 10, 15);
    play.returns(0, 0).returns(1, 0);
    for (int count = 1; count < 160; count += 2) {
      harmlessRace(count);
    }
    assertThat(ranking(diagnose())).startsWith("[Box.java:10-15] 0", "[Box.java:3-4] 10");
  }

  @Test
  void aSearchThatLeavesOutOldRacesSaysSo() {
    play.object();
    int count = 0;
    for (; count < CallSelector.MOST_EARLIER; count += 2) {
      harmlessRace(count);
    }
    play.call(0, INC).call(1, INC);
    race("count", 10, 15);
    play.returns(0, count).returns(1, count);
    assertThat(diagnose().notes()).anyMatch(note -> note.startsWith("Only the last 2048"));
  }

  @Test
  void aSpentBudgetIsReported() {
    play.object().call(0, INC).call(1, INC);
    IntStream.range(0, 1_000).forEach(i -> race("count", 10, 11));
    play.returns(0, 0).returns(1, 0);
    assertThat(play.diagnose(Budget.of(Duration.ZERO), true).notes())
        .singleElement()
        .asString()
        .contains("cut short", "time ran out");
  }

  @Test
  void withoutAccessesOrCyclesItSaysWhatToDo() {
    play.object().call(0, INC).call(1, INC).returns(0, 0).returns(1, 0);
    assertThat(play.diagnose(Budget.unlimited(), false).command())
        .isEqualTo("lintrace run --trace Box --fields ordered -- java ...");
    assertThat(diagnose().notes()).singleElement().asString().contains("--within");
  }

  /** Both threads read, then both write. */
  private void race(String location, int read, int write) {
    play.step(0, READ, location, read).step(1, READ, location, read);
    play.step(0, WRITE, location, write).step(1, WRITE, location, write);
  }

  private void harmlessRace(int count) {
    play.call(0, INC).call(1, INC);
    race("hits", 3, 4);
    for (int thread = 0; thread < 2; thread++) {
      play.step(thread, READ, "count", 10).step(thread, WRITE, "count", 15);
      play.returns(thread, count + thread);
    }
  }

  private Diagnosis diagnose() {
    return play.diagnose(Budget.unlimited(), true);
  }

  private static List<String> ranking(Diagnosis diagnosis) {
    return diagnosis.repairs().stream()
        .map(
            one ->
                one.sections().stream().map(AtomicSection::place).toList() + " " + one.disables())
        .toList();
  }
}
