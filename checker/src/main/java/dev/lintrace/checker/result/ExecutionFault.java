package dev.lintrace.checker.result;

import dev.lintrace.checker.result.value.Site;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What went wrong in an explored execution, other than its results. Threads count from 1. */
public sealed interface ExecutionFault {
  /** The word that reports use. */
  String kind();

  /** No thread can go on, and these have not finished. */
  record Deadlock(List<Waiter> waiters) implements ExecutionFault {
    @Override
    public String kind() {
      return "deadlock";
    }
  }

  /**
   * A thread that cannot go on.
   *
   * @param call such as {@code transfer(1, 2)}
   * @param awaits completes "waits for", such as {@code the monitor of Account#2}
   * @param holder the thread that has what it waits for; 0 if none has
   */
  record Waiter(
      int thread, String call, String awaits, @Nullable Site site, int holder, List<Held> holds) {}

  /** A lock, named as {@link Waiter#awaits} is, and where it was taken. */
  record Held(String lock, @Nullable Site site) {}

  /**
   * A call threw what neither the model nor a run on one thread explains.
   *
   * @param exception its class, by binary name
   * @param stack from where it was thrown out to the call
   */
  record Thrown(
      int thread, String call, String exception, @Nullable String message, List<Site> stack)
      implements ExecutionFault {
    @Override
    public String kind() {
      return "exception";
    }
  }

  /**
   * An invariant did not hold while no call was running.
   *
   * @param thrown what it threw, with the message; null if it answered false
   * @param overlapped whether any two calls had overlapped by then
   */
  record Broken(String invariant, @Nullable String thrown, boolean overlapped)
      implements ExecutionFault {
    @Override
    public String kind() {
      return "invariant";
    }
  }
}
