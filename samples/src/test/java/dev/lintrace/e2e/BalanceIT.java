package dev.lintrace.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.lintrace.junit.Interleavings;
import dev.lintrace.samples.AvlSet;
import org.junit.jupiter.api.Test;

/** A fault that no result shows, caught through the JUnit API. */
class BalanceIT {
  private static final Interleavings.Invariant<AvlSet> BALANCED = AvlSet::isBalanced;

  private static <T extends AvlSet> Interleavings<T> twoAdds(Class<T> type) {
    return Interleavings.of(type)
        .model("set")
        .setup("add(2); add(1); add(4); add(5)")
        .client("add(3) || add(6)");
  }

  @Test
  void everyHistoryOfTheRacyTreeIsLinearizable() {
    twoAdds(AvlSet.Racy.class).explore();
  }

  @Test
  void theInvariantCatchesTheRaceAndItsScheduleReplays() {
    Interleavings<?> racy = twoAdds(AvlSet.Racy.class).invariant("balanced", BALANCED);

    String report = assertThrows(AssertionError.class, racy::explore).getMessage();
    assertThat(report)
        .startsWith("violation")
        .contains("breaks the invariant \"balanced\"", "Calls had overlapped", "Verified")
        .doesNotContain("not a linearizable", "needs no race", "--baseline");

    String schedule = report.replaceFirst("(?s).*?\\.replay\\(\"(.*?)\"\\).*", "$1");
    assertThatExceptionOfType(AssertionError.class)
        .isThrownBy(racy.replay(schedule)::explore)
        .withMessageContainingAll("the replayed execution fails", "\"balanced\"", schedule);
  }

  @Test
  void theCorrectTreeStaysBalanced() {
    twoAdds(AvlSet.class)
        .setup("add(5); add(3); add(7); add(2); add(4); add(6); add(1)")
        .client("remove(1) || add(6)")
        .client("remove(6) || remove(7)")
        .client("remove(5); add(0) || remove(2)")
        .invariant("balanced", BALANCED)
        .explore();
  }
}
