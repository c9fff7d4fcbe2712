package dev.lintrace.explorer.strategy;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.IncompleteReason;
import java.util.ArrayList;
import java.util.List;

/** Executions as text, the way the specimens state them. */
final class EndingText {
  private EndingText() {}

  static String of(Execution execution) {
    StringBuilder text = new StringBuilder();
    if (execution.ending() instanceof Execution.Deadlock deadlock) {
      return deadlock.waiters().stream().map(EndingText::of).collect(joining(", "));
    } else if (execution.ending() instanceof Execution.CutShort cut) {
      return "cut: " + of(cut.why());
    } else if (execution.ending() instanceof Execution.BrokenInvariant) {
      return "broken";
    }
    for (Execution.Call call : byThread(execution)) {
      text.append(text.isEmpty() ? "" : call.index() == 0 ? " | " : " ");
      text.append(call.thrown() == null ? call.result() : call.thrown().getClass().getSimpleName());
    }
    execution.unknownReasons().forEach(reason -> text.append(", unknown: ").append(of(reason)));
    return text.toString();
  }

  /** The ending, and which calls precede which. */
  static String history(Execution execution) {
    StringBuilder text = new StringBuilder(" ");
    List<Execution.Call> calls = byThread(execution);
    for (Execution.Call one : calls) {
      calls.forEach(other -> text.append(one.end() < other.start() ? '<' : '.'));
    }
    return text.append(of(execution)).toString();
  }

  static String of(IncompleteReason why) {
    return why.reason() + (why.site() == null ? "" : " in " + why.site().getMethodName());
  }

  private static String of(Execution.Waiter waiter) {
    StackTraceElement place =
        waiter.stack().stream()
            .filter(site -> !site.getClassName().startsWith("java."))
            .findFirst()
            .orElseThrow();
    String holder = waiter.holder() < 0 ? "" : " held by " + (waiter.holder() + 1);
    return (waiter.thread() + 1)
        + " waits for "
        + waiter.waitsFor()
        + holder
        + " in "
        + place.getMethodName();
  }

  private static List<Execution.Call> byThread(Execution execution) {
    List<Execution.Call> calls = new ArrayList<>(execution.calls());
    calls.sort(comparingInt(Execution.Call::thread));
    return calls;
  }
}
