package dev.lintrace.checker.analysis.linearizability.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.analysis.linearizability.decision.CheckSettings;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Holds;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Undecided;
import dev.lintrace.checker.analysis.linearizability.decision.ObjectDecision.Violated;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

/** What the models must mind in recorded classes, and in files that leave results out. */
class RecordedTypesTest {
  private static final String ATOMIC = "java.util.concurrent.atomic.";
  private static final OpaqueValue COMPARATOR =
      new OpaqueValue(1, "Reversed", OpaqueValue.Equality.EXACT);

  @Test
  void aCounterStartsWithItsArgumentAndOverflowsAsItsClassDoes() {
    String[] calls = {"1-2 incrementAndGet = 6", "3-4 get = 6"};
    ScriptedObject counter = new ScriptedObject(ATOMIC + "AtomicInteger", Number.class, calls);
    assertThat(counter.from(made(5)).verdict()).isInstanceOf(Holds.class);
    assertThat(counter.from(made(4)).model("counter").verdict()).isInstanceOf(Violated.class);

    String[] wrap = {"1-2 getAndIncrement = 2147483647", "3-4 addAndGet 2147483647 = 0"};
    ScriptedObject off =
        new ScriptedObject(ATOMIC + "AtomicInteger", Number.class, wrap).model("counter");
    assertThat(off.from(made(Integer.MAX_VALUE)).verdict()).isInstanceOf(Violated.class);
    ScriptedObject right =
        new ScriptedObject(
            ATOMIC + "AtomicInteger", Number.class, wrap[0], "3-4 decrementAndGet = 2147483647");
    assertThat(right.from(made(Integer.MAX_VALUE)).verdict()).isInstanceOf(Holds.class);
  }

  @Test
  void aCompareAndSetMayFailOnAnEqualStringOrIfItIsWeak() {
    assertThat(reference("1-2 set a", "3-4 compareAndSet a b = false")).isInstanceOf(Holds.class);
    assertThat(reference("1-2 weakCompareAndSet null b = false")).isInstanceOf(Holds.class);
    assertThat(reference("1-2 compareAndSet null b = false")).isInstanceOf(Violated.class);
  }

  @Test
  void anUnrecordedFunctionMayGiveAnything() {
    assertThat(reference("1-2 getAndUpdate f = null", "3-4 get = a")).isInstanceOf(Holds.class);
    assertThat(reference("1-2 updateAndGet f = b", "3-4 get = a")).isInstanceOf(Violated.class);
  }

  @Test
  void theSumOfAnAdderIsAnEstimateBesideOtherCalls() {
    ScriptedObject adder =
        new ScriptedObject(
            ATOMIC + "LongAdder", Number.class, "1-9 sum = 2", "2-3 add 1", "4-5 add 2");
    assertThat(adder.verdict()).isInstanceOf(Undecided.class);
    assertThat(adder.strict().verdict()).isInstanceOf(Violated.class);
  }

  @Test
  void aLockMayBeEnteredAgainOnlyByItsOwner() {
    String[] twice = {"1-2 lock", "3-4 lock", "5-6 unlock", "7-8 unlock"};
    assertThat(
            new ScriptedObject("java.util.concurrent.locks.ReentrantLock", Lock.class, twice)
                .verdict())
        .isInstanceOf(Holds.class);
    assertThat(file("mutex", call(1, "lock", Outcome.DONE), call(3, "lock", Outcome.DONE)))
        .isInstanceOf(Violated.class);
    assertThat(file("mutex", call(1, "release", Outcome.DONE))).isInstanceOf(Violated.class);
  }

  @Test
  void aComparatorNeverGivesAViolation() {
    String[] greatestFirst = {"1-2 offer 1 = true", "3-4 offer 2 = true", "5-6 poll = 2"};
    ScriptedObject queue =
        new ScriptedObject(PriorityBlockingQueue.class.getName(), List.class, greatestFirst)
            .model("priority-queue");
    assertThat(queue.verdict()).isInstanceOf(Violated.class);
    assertThat(queue.from(made(11, COMPARATOR)).verdict()).isInstanceOf(Undecided.class);
    ScriptedObject subclass =
        new ScriptedObject("Reversed", PriorityBlockingQueue.class, greatestFirst);
    assertThat(subclass.model("priority-queue").verdict()).isInstanceOf(Undecided.class);

    String[] reversed = {"1-2 put 1 a = null", "3-4 put 2 a = null", "5-6 firstKey = 2"};
    ScriptedObject map = new ScriptedObject("Tree", SortedMap.class, reversed).model("map");
    assertThat(map.verdict()).isInstanceOf(Violated.class);
    assertThat(map.from(made(COMPARATOR)).verdict()).isInstanceOf(Holds.class);
  }

  @Test
  void numbersInAFileAreOrderedByValueAndMayTie() {
    assertThat(pollOf(2.5, 1L << 40, 2.5)).isInstanceOf(Holds.class);
    assertThat(pollOf(2.5, 2, 2.5)).isInstanceOf(Violated.class);
    assertThat(pollOf(1.0, 1, 1)).isInstanceOf(Holds.class);
    assertThat(pollOf(1.0, 1, 1.0)).isInstanceOf(Holds.class);
    assertThat(pollOf("a", 1, 1)).isInstanceOf(Holds.class);
  }

  @Test
  void aFileMayLeaveOutTheResultOfAWrite() {
    Operation put = call(1, "put", Outcome.DONE, "k", 1);
    assertThat(file("map", put, call(3, "put", new Outcome.Returned(1), "k", 2)))
        .isInstanceOf(Holds.class);
    assertThat(file("map", put, call(3, "get", new Outcome.Returned(null), "k")))
        .isInstanceOf(Violated.class);
    Operation offer = call(1, "offerFirst", new Outcome.Returned(null), 7);
    assertThat(file("deque", offer, call(3, "pollLast", new Outcome.Returned(7))))
        .isInstanceOf(Holds.class);
    Operation add = call(1, "add", Outcome.DONE, 7);
    assertThat(file("set", add, call(3, "contains", new Outcome.Returned(false), 7)))
        .isInstanceOf(Violated.class);
  }

  private static ObjectDecision.Verdict pollOf(Object first, Object second, Object polled) {
    return file(
        "priority-queue",
        call(1, "offer", Outcome.DONE, first),
        call(3, "offer", Outcome.DONE, second),
        call(5, "poll", new Outcome.Returned(polled)));
  }

  private static ObjectDecision.Verdict reference(String... calls) {
    return new ScriptedObject(ATOMIC + "AtomicReference", Object.class, calls)
        .model("register")
        .verdict();
  }

  private static ObjectOrigin made(Object... args) {
    return new ObjectOrigin.Constructed(new Method("<init>", "(I)V"), List.of(args));
  }

  private static Operation call(long start, String name, Outcome outcome, Object... args) {
    return Operation.of(start, name, List.of(args), outcome, start, start + 1);
  }

  private static ObjectDecision.Verdict file(String model, Operation... calls) {
    ObjectHistory object =
        new ObjectHistory("object", null, ObjectOrigin.EMPTY, History.of(List.of(calls)));
    return new ObjectCheck(new CheckSettings(model, false, method -> false))
        .decide(object, Budget.unlimited())
        .verdict();
  }
}
