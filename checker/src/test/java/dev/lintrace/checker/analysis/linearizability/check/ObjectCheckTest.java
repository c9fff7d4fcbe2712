package dev.lintrace.checker.analysis.linearizability.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.linearizability.decision.Counterexample;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Holds;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.ModelMismatch;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Undecided;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Violated;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class ObjectCheckTest {
  private static final String[] LOST_PUT = {"1-4 put 5 a = null", "2-3 put 5 b = null"};

  @Test
  void explainsThePeekThatSawARemovedElement() {
    Counterexample found =
        counterexample(
            new ScriptedObject(
                "Deque",
                Deque.class,
                "1-2 addFirst 1",
                "3-10 pollFirst = 1",
                "4-5 addFirst 2",
                "6-7 peekLast = 1"));

    assertThat(found.operations().get(found.culprit()).name()).isEqualTo("peekLast");
    assertThat(found.explanation())
        .isEqualTo(
            "peekLast() returned 1, but in every order that explains the other calls,"
                + " the object then holds [2].");
  }

  @Test
  void dropsTheCallsThatHaveNoPartInTheFault() {
    List<String> lines = new ArrayList<>(List.of("1000-1001 offer 7777", "1002-1003 poll = null"));
    for (int i = 0; i < 100; i++) {
      lines.add("%d-%d offer %d".formatted(4 * i, 4 * i + 2, i));
      lines.add("%d-%d poll = %d".formatted(4 * i + 1, 4 * i + 3, i));
    }

    assertThat(counterexample(queue(lines.toArray(String[]::new))).operations())
        .extracting(Operation::name)
        .containsExactly("offer", "poll");
  }

  @Test
  void repeatsWithOtherValuesHaveOneShape() {
    assertThat(counterexample(map(LOST_PUT)).shape())
        .isEqualTo(counterexample(map("7-9 put 6 y = null", "6-8 put 6 x = null")).shape())
        .isNotEqualTo(counterexample(map("1-4 put 5 a = b", "2-3 put 5 b = a")).shape());
  }

  @Test
  void aGuessThatFailsOnOneThreadIsAMismatchButANamedModelIsNot() {
    ScriptedObject lastInFirstOut = queue("1-2 offer 1", "3-4 offer 2", "5-6 poll = 2");

    assertThat(lastInFirstOut.verdict()).isInstanceOf(ModelMismatch.class);
    assertThat(lastInFirstOut.model("queue").verdict()).isInstanceOf(Violated.class);
  }

  @Test
  void aClassThatEvictsByDesignIsNoViolation() {
    assertThat(reason(new ScriptedObject("java.util.WeakHashMap", Map.class, LOST_PUT)))
        .contains("drops entries by itself", "--model");
  }

  @Test
  void aViewMayHaveChangedAnythingLaterButNothingEarlier() {
    assertThat(reason(map("0-0 keySet = view", LOST_PUT[0], LOST_PUT[1])))
        .contains("--ignore keySet");
    assertThat(map(LOST_PUT[0], LOST_PUT[1], "5-6 keySet = view").verdict())
        .isInstanceOf(Violated.class);
  }

  @Test
  void aBulkMethodIsUncertainOnlyWhileItRunsAndNotUnderStrict() {
    ScriptedObject halfCleared =
        map(
            "1-2 put 1 a = null",
            "3-4 put 2 b = null",
            "5-10 clear",
            "6-7 get 1 = null",
            "8-9 get 2 = b");

    assertThat(reason(halfCleared)).contains("clear (a bulk method)");
    assertThat(halfCleared.strict().verdict()).isInstanceOf(Violated.class);
    assertThat(
            map("1-3 clear", "2-2 get 1 = null", "4-7 remove 5 = a", "5-6 remove 5 = a").verdict())
        .isInstanceOf(Violated.class);
  }

  @Test
  void anIgnoredMethodMayAnswerAnythingAndTheRestIsStillChecked() {
    String[] wrongSize = {"1-3 offer 1", "2-2 peek = 1", "4-5 isEmpty = true"};

    assertThat(queue(wrongSize).verdict()).isInstanceOf(Violated.class);
    assertThat(queue(wrongSize).ignoring("isEmpty").verdict()).isInstanceOf(Holds.class);
    assertThat(
            map("0-0 remove 5 = z", "1-4 put 5 a = b", "2-3 put 5 b = a")
                .ignoring("remove")
                .verdict())
        .isInstanceOf(Holds.class);
    assertThat(map("0-0 remove 6 = z", LOST_PUT[0], LOST_PUT[1]).ignoring("remove").verdict())
        .isInstanceOf(Violated.class);
  }

  @Test
  void unknownContentsExplainAFirstReadButNotTwoThatDiffer() {
    assertThat(map("1-2 get 1 = a").from(ObjectOrigin.UNKNOWN).verdict()).isInstanceOf(Holds.class);
    assertThat(map("1-3 get 1 = a", "2-4 get 1 = b").from(ObjectOrigin.UNKNOWN).verdict())
        .isInstanceOf(Violated.class);
  }

  @Test
  void onlyAnExceptionOutsideTheContractLeavesTheObjectUndecided() {
    assertThat(queue("1-2 remove ! java.util.NoSuchElementException").verdict())
        .isInstanceOf(Holds.class);
    assertThat(reason(queue("1-2 poll ! java.lang.ArrayIndexOutOfBoundsException")))
        .contains("ArrayIndexOutOfBoundsException");
  }

  @Test
  void aSpentBudgetIsUndecided() {
    assertThat(map(LOST_PUT).decide(Budget.of(Duration.ZERO)).verdict())
        .isEqualTo(new Undecided(Budget.OUT_OF_TIME));
  }

  private static ScriptedObject map(String... lines) {
    return new ScriptedObject("Map", Map.class, lines);
  }

  private static ScriptedObject queue(String... lines) {
    return new ScriptedObject("Queue", Queue.class, lines);
  }

  private static Counterexample counterexample(ScriptedObject script) {
    return ((Violated) script.verdict()).counterexample();
  }

  private static String reason(ScriptedObject script) {
    return ((Undecided) script.verdict()).reason();
  }
}
