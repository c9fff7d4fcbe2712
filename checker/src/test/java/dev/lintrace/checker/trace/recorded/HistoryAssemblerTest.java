package dev.lintrace.checker.trace.recorded;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.value.Site;
import dev.lintrace.checker.trace.BadInputException;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.history.CallbackRun;
import dev.lintrace.checker.trace.history.CollectionContents;
import dev.lintrace.checker.trace.history.EnumConstant;
import dev.lintrace.checker.trace.history.Method;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.OpaqueValue;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.Outcome;
import dev.lintrace.checker.trace.history.Outcome.Returned;
import dev.lintrace.recorder.format.IdEquality;
import dev.lintrace.recorder.write.EventWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryAssemblerTest {
  private static final String TAKES_FUNCTION = "(Ljava/util/function/Function;)V";
  private static final Site SITE = new Site("a.Stress", "run", "Stress.java", 12);

  @TempDir Path out;

  @Test
  void callsGetTheirCallbacksEndingsAndDefinitions() throws BadInputException {
    try (ScriptedTrace trace = new ScriptedTrace(out)) {
      EventWriter main = trace.main;
      int failure = trace.recording.defineClass("a.Failure", List.of());
      trace.construct(3);
      trace.worker.object(2, trace.ring);
      main.object(1, trace.ring);
      main.beginConstructed(1, trace.constructor);
      main.putEntries(1, true);
      main.putEnum(trace.recording.defineEnumConstant("a.Colour", "RED", 4));
      main.putString("s");
      main.commit();
      trace.call(main, 1, 0, trace.recording.defineMethod("a.Ring", "apply", TAKES_FUNCTION));
      trace.call(main, 2, 0, trace.poll);
      main.threw(2, 1, failure);
      main.beginCallback(1);
      main.putInt(7);
      main.putOpaque(9, failure, IdEquality.EXACT);
      main.commit();
      main.beginFailedCallback(1, failure);
      main.commit();
      main.beginReturn(1, 1);
      main.commit();
      trace.call(trace.worker, 2, 5, trace.offer, 8);
      trace.recording.unreliable(9);
    }

    Map<String, LoadedObject> objects = load();

    assertThat(objects).containsOnlyKeys("object 1", "object 2");
    Object pair = List.of(new EnumConstant("a.Colour", "RED", 4), "s");
    assertThat(objects.get("object 1").history().origin())
        .isEqualTo(
            new ObjectOrigin.Constructed(
                new Method("<init>", "()V"), List.of(new CollectionContents(List.of(pair), true))));
    Operation apply = objects.get("object 1").history().history().get(0);
    Outcome threw = new Outcome.Threw("a.Failure");
    assertThat(apply.outcome()).isEqualTo(Outcome.DONE);
    assertThat(apply.site()).isEqualTo(SITE);
    assertThat(apply.callbacks())
        .usingRecursiveComparison()
        .isEqualTo(
            List.of(
                new CallbackRun(
                    List.of(7),
                    new Returned(new OpaqueValue(9, "a.Failure", OpaqueValue.Equality.UNRELIABLE))),
                new CallbackRun(List.of(), threw)));
    LoadedObject second = objects.get("object 2");
    assertThat(second.history().origin()).isEqualTo(ObjectOrigin.UNKNOWN);
    assertThat(second.damage()).as("a gap where nothing was lost").isNull();
    assertThat(second.history().history())
        .extracting(call -> second.threadNames().of(call.thread()) + " " + call.outcome())
        .containsExactly("main " + threw, "worker " + Outcome.PENDING);
  }

  @Test
  void aLossyHistoryIsTheTrueOneAsItStoodAtTheFirstLoss() throws BadInputException {
    Map<String, List<String>> expected = new HashMap<>();
    try (ScriptedTrace trace = new ScriptedTrace(out)) {
      SplittableRandom random = new SplittableRandom(1);
      for (int object = 1; object <= 2000; object++) {
        expected.put("object " + object, lossyRun(trace, object, random));
      }
      trace.recording.eventLost();
    }

    Map<String, LoadedObject> objects = load();

    assertThat(objects.values())
        .anyMatch(o -> o.damage() == null)
        .anyMatch(o -> o.damage() != null);
    expected.forEach(
        (name, calls) -> {
          LoadedObject object = objects.get(name);
          List<Operation> history = object == null ? List.of() : object.history().history();
          assertThat(history)
              .extracting(call -> call.start() + (call.isPending() ? "" : "-" + call.end()))
              .containsExactlyInAnyOrderElementsOf(calls);
          assertThat(object == null || object.damage() != null || object.calls() == calls.size())
              .isTrue();
        });
  }

  /** Drops some events, and gives the intervals as they stood before the first was dropped. */
  private static List<String> lossyRun(ScriptedTrace trace, int object, SplittableRandom random) {
    trace.construct(object);
    List<String> calls = new ArrayList<>();
    Map<EventWriter, Integer> running = new HashMap<>();
    boolean whole = true;
    for (int timestamp = 0; timestamp < 12; timestamp++) {
      EventWriter thread = random.nextBoolean() ? trace.main : trace.worker;
      boolean kept = random.nextInt(10) > 0;
      whole &= kept;
      Integer start = running.remove(thread);
      if (start == null) {
        running.put(thread, timestamp);
      }
      if (kept && start == null) {
        trace.call(thread, object, timestamp, trace.poll);
      } else if (kept) {
        trace.answer(thread, object, timestamp, timestamp);
      }
      if (whole) {
        calls.remove("" + start);
        calls.add(start == null ? "" + timestamp : start + "-" + timestamp);
      }
    }
    return calls;
  }

  @Test
  void whatALossyTraceCannotVouchForIsLeftOut() throws BadInputException {
    try (ScriptedTrace trace = new ScriptedTrace(out)) {
      int apply = trace.recording.defineMethod("a.Ring", "apply", TAKES_FUNCTION);
      int undefined = 99;
      trace.round(1, false);
      trace.call(trace.main, 1, 6, apply);
      trace.answer(trace.main, 1, 7, 0);
      trace.round(2, false);
      trace.call(trace.main, 2, 6, undefined);
      trace.answer(trace.main, 2, 7, 0);
      trace.call(trace.main, 3, 0, trace.poll);
      trace.recording.eventLost();
    }

    Map<String, LoadedObject> objects = load();

    for (String name : List.of("object 1", "object 2")) {
      assertThat(objects.get(name).history().history()).hasSize(3).noneMatch(Operation::isPending);
      assertThat(objects.get(name).damage()).isEqualTo(RecordedObject.EVENTS_LOST);
    }
    assertThat(objects.get("object 3").history().history()).isEmpty();
    assertThat(objects.get("object 3").damage()).contains("its class was lost");
  }

  private Map<String, LoadedObject> load() throws BadInputException {
    Map<String, LoadedObject> objects = new HashMap<>();
    new RecordedTraces()
        .read(
            out,
            Budget.unlimited(),
            batches -> batches.forEach(b -> b.forEach(o -> objects.put(o.history().name(), o))));
    return objects;
  }
}
