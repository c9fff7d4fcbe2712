package dev.lintrace.explorer.client.check;

import dev.lintrace.checker.result.value.Site;
import dev.lintrace.explorer.client.BoundCall;
import dev.lintrace.explorer.client.BoundClient;
import dev.lintrace.explorer.client.ExecutionEvents;
import dev.lintrace.scheduler.schedule.Execution;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Extracts an {@link ExecutionFault} from the execution that showed it. */
final class ExecutionFaults {
  private static final int MAX_FRAMES = 32;

  private ExecutionFaults() {}

  static ExecutionFault broken(String name, Execution.BrokenInvariant broken, Execution execution) {
    List<Execution.Call> calls = execution.calls();
    boolean overlapped =
        calls.stream().anyMatch(one -> calls.stream().anyMatch(other -> overlap(one, other)));
    Throwable thrown = broken.thrown();
    return new ExecutionFault.Broken(name, thrown == null ? null : thrown.toString(), overlapped);
  }

  static ExecutionFault thrown(BoundClient bound, Execution.Call call) {
    Throwable thrown = Objects.requireNonNull(call.thrown());
    List<Site> stack = new ArrayList<>();
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (frame.getClassName().equals(BoundCall.class.getName()) || stack.size() == MAX_FRAMES) {
        break;
      }
      stack.add(ExecutionEvents.site(frame));
    }
    while (!stack.isEmpty() && isReflection(stack.get(stack.size() - 1))) {
      stack.remove(stack.size() - 1);
    }
    return new ExecutionFault.Thrown(
        call.thread() + 1,
        bound.call(call.thread(), call.index()).toString(),
        thrown.getClass().getName(),
        thrown.getMessage(),
        stack);
  }

  static ExecutionFault deadlock(
      BoundClient bound, Execution.Deadlock deadlock, Execution execution) {
    List<ExecutionFault.Waiter> waiters = new ArrayList<>();
    for (Execution.Waiter waiter : deadlock.waiters()) {
      List<ExecutionFault.Held> holds =
          deadlock.waiters().stream()
              .filter(other -> other.holder() == waiter.thread())
              .map(other -> new ExecutionFault.Held(other.waitsFor(), null))
              .distinct()
              .toList();
      waiters.add(
          new ExecutionFault.Waiter(
              waiter.thread() + 1,
              openCall(bound, execution, waiter.thread()).toString(),
              waiter.waitsFor(),
              place(waiter.stack().stream().map(ExecutionEvents::site).toList()),
              waiter.holder() + 1,
              holds));
    }
    return new ExecutionFault.Deadlock(waiters);
  }

  /** The call that an unfinished thread is in, or cannot begin. */
  static BoundCall openCall(BoundClient bound, Execution execution, int thread) {
    long ended =
        execution.calls().stream().filter(call -> call.thread() == thread && call.ended()).count();
    return bound.call(thread, (int) ended);
  }

  /** The innermost frame that is not a lock's own. */
  private static @Nullable Site place(List<Site> stack) {
    return stack.stream()
        .filter(site -> !site.className().startsWith("java.util.concurrent.locks."))
        .findFirst()
        .orElse(stack.isEmpty() ? null : stack.get(stack.size() - 1));
  }

  private static boolean overlap(Execution.Call one, Execution.Call other) {
    return one.thread() != other.thread()
        && one.start() <= other.end()
        && other.start() <= one.end();
  }

  private static boolean isReflection(Site site) {
    String name = site.className();
    return name.startsWith("jdk.internal.reflect.")
        || name.startsWith("java.lang.reflect.")
        || name.startsWith("java.lang.invoke.");
  }
}
