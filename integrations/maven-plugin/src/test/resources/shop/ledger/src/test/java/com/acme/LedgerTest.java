package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lintrace.checker.api.History;
import dev.lintrace.checker.api.Verdict;
import dev.lintrace.junit.Interleavings;
import dev.lintrace.junit.Linearizable;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class LedgerTest {
  public static class Ledger {
    private int entries;

    public int book() {
      return entries++;
    }
  }

  @Test
  void aHistoryIsChecked() {
    History history =
        new History().add(1, 1, 2, "offer", List.of(1), true).add(2, 3, 4, "poll", List.of(), 2);

    assertEquals(Verdict.VIOLATION, history.check("queue", Duration.ofMinutes(1)).verdict());
  }

  @Test
  @Linearizable
  void oneThreadIsLinearizable() {
    Ledger ledger = new Ledger();
    ledger.book();
    ledger.book();
  }

  @Test
  void twoThreadsAreNot() {
    Interleavings<Ledger> two = Interleavings.of(Ledger.class).client("book() || book()");

    String report = assertThrows(AssertionError.class, two::explore).getMessage();
    assertTrue(report.startsWith("violation") && report.contains("LedgerTest.java:20"), report);
  }
}
