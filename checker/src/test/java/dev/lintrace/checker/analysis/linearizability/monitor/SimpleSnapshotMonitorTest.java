package dev.lintrace.checker.analysis.linearizability.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.linearizability.check.ObjectCheck;
import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Holds;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Violated;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.oracle.BruteForce;
import dev.lintrace.checker.oracle.Request;
import dev.lintrace.checker.oracle.SnapshotType;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SimpleSnapshotMonitorTest {
  private static final int SEEDS = 4 * Integer.getInteger("lintrace.seeds", 1500);

  @Test
  void givesTheVerdictOfBruteForce() {
    int legal = 0;
    int illegal = 0;
    int notSimple = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      SnapshotType type = new SnapshotType(2 + random.nextInt(3), 0);
      List<Operation> calls = mostlySimple(type.slots(), random);
      ObjectDecision decision = decide(calls, 0);
      boolean simple = decision.methods().contains(SimpleSnapshotMonitor.NAME);
      notSimple += simple ? 0 : 1;
      if (BruteForce.linearizable(type, calls)) {
        assertThat(decision.verdict()).as("seed %d: %s", seed, calls).isInstanceOf(Holds.class);
        legal += simple ? 1 : 0;
      } else {
        assertThat(decision.verdict()).as("seed %d: %s", seed, calls).isInstanceOf(Violated.class);
        List<Operation> shrunk = ((Violated) decision.verdict()).counterexample().operations();
        assertThat(BruteForce.linearizable(type, shrunk)).as("seed %d shrunk", seed).isFalse();
        illegal += simple ? 1 : 0;
      }
    }
    assertThat(List.of(legal, illegal, notSimple)).allMatch(count -> count > SEEDS / 20);
  }

  @Test
  void findsAnInversionAmongMoreOpenCallsThanASearchCouldOrder() {
    int slots = 60;
    List<Operation> calls = new ArrayList<>();
    for (int slot = 0; slot < slots; slot++) {
      calls.add(update(slot, slot < 2 ? 1 : 0, 0, 9));
    }
    List<Object> first = new ArrayList<>(Collections.nCopies(slots, 0));
    List<Object> second = new ArrayList<>(first);
    first.set(0, 1);
    second.set(1, 1);
    calls.add(scan(first, 1, 8));
    assertThat(decide(calls, 0).verdict()).isInstanceOf(Holds.class);

    calls.add(scan(second, 2, 7));
    assertThat(((Violated) decide(calls, 0).verdict()).counterexample().operations()).hasSize(4);
  }

  @Test
  void aListGivesEachSlotItsFirstValue() {
    List<Operation> calls = List.of(update(0, 1, 0, 1), scan(List.of(1, 8), 2, 3));
    assertThat(decide(calls, List.of(7, 8)).verdict()).isInstanceOf(Holds.class);
    assertThat(decide(calls, List.of(8, 7)).verdict()).isInstanceOf(Violated.class);
    assertThat(decide(calls, List.of(7, 8, 9)).verdict()).isInstanceOf(Violated.class);
    assertThat(decide(calls, List.of(7)).verdict()).isInstanceOf(Violated.class);
  }

  @Test
  void aScanMustListEverySlotThatWasWritten() {
    List<Operation> calls = List.of(update(2, 0, 0, 1), scan(List.of(0, 0), 2, 3));
    assertThat(decide(calls, 0).verdict()).isInstanceOf(Violated.class);
  }

  @Test
  void aRecordedSnapshotIsLegalIfSomeFillingMakesItSo() {
    TracedClass type = new TracedClass("Segments", Set.of());
    ObjectOrigin made = new ObjectOrigin.Constructed(new Method("<init>", "(I)V"), List.of(3));
    ObjectCheck check = new ObjectCheck(new CheckSettings("snapshot", false, method -> false));
    for (int seed = 0; seed < SEEDS / 4; seed++) {
      List<Operation> calls = mostlySimple(3, new Random(seed));
      boolean legal = false;
      for (int bits = 0; bits < 8; bits++) {
        List<Request> filling = new ArrayList<>();
        for (int slot = 0; slot < 3; slot++) {
          filling.add(Request.of("update", slot, bits >> slot & 1));
        }
        legal |= BruteForce.linearizable(new SnapshotType(3, 0), filling, calls);
      }
      ObjectHistory object = new ObjectHistory("object", type, made, History.of(calls));
      assertThat(check.decide(object, Budget.unlimited()).verdict())
          .as("seed %d: %s", seed, calls)
          .isInstanceOf(legal ? Holds.class : Violated.class);
    }
  }

  /** Each slot goes from 0 to 1 once. Some scans are wrong, and some updates of a slot overlap. */
  private static List<Operation> mostlySimple(int slots, Random random) {
    Object[] held = new Object[slots];
    Arrays.fill(held, 0);
    List<Operation> calls = new ArrayList<>();
    int segment = 1 + random.nextInt(6);
    long now = 0;
    for (int left = 3 + random.nextInt(6); left > 0; left--, now += random.nextInt(4)) {
      long start = now - random.nextInt(segment);
      long end = now + random.nextInt(segment);
      int slot = random.nextInt(slots);
      Operation call;
      if (random.nextBoolean()) {
        held[slot] = random.nextInt(4) == 0 ? held[slot] : (Object) 1;
        call = update(slot, held[slot], start, end);
      } else {
        Object[] seen = held.clone();
        seen[slot] = random.nextInt(3) == 0 ? (Object) (1 - (int) seen[slot]) : seen[slot];
        call = scan(Arrays.asList(seen), start, end);
      }
      calls.add(random.nextInt(10) == 0 ? call.unfinished() : call);
    }
    return calls;
  }

  private static Operation update(int slot, Object value, long start, long end) {
    return Operation.of(slot, "update", List.of(slot, value), Outcome.DONE, start, end);
  }

  private static Operation scan(List<?> values, long start, long end) {
    return Operation.of(99, "scan", List.of(), new Outcome.Returned(values), start, end);
  }

  private static ObjectDecision decide(List<Operation> calls, Object initial) {
    ObjectHistory object =
        new ObjectHistory("object", null, new ObjectOrigin.Given(initial), History.of(calls));
    return new ObjectCheck(new CheckSettings("snapshot", false, method -> false))
        .decide(object, Budget.unlimited());
  }
}
