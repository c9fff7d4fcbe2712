package dev.lintrace.scheduler.controller;

import dev.lintrace.scheduler.schedule.Execution;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The history of one execution. Its hash holds the results, and which calls precede which. */
final class CallHistory {
  final IncrementalHash hash = new IncrementalHash();

  /** Null unless steps are recorded. */
  final @Nullable ExecutionLog log;

  private final List<Execution.Call> calls = new ArrayList<>();

  /** A hash of the set of calls that have ended. */
  private long ended;

  private long time;
  private int running;

  CallHistory(@Nullable ExecutionLog log) {
    this.log = log;
  }

  /** Returns the call's position. */
  int begin(int thread, int index, Method method) {
    hash.add(key(thread, index), ended + 1);
    running++;
    calls.add(new Execution.Call(thread, index, null, null, ++time, Execution.Call.NEVER));
    if (log != null) {
      log.call(thread, method);
    }
    return calls.size() - 1;
  }

  /** The outcome is a positive number that stands for the result or the exception. */
  void end(int position, @Nullable Object result, @Nullable Throwable thrown, int outcome) {
    Execution.Call call = calls.get(position);
    long key = key(call.thread(), call.index());
    hash.add(~key, outcome);
    ended += IncrementalHash.of(key, 0);
    running--;
    calls.set(
        position,
        new Execution.Call(call.thread(), call.index(), result, thrown, call.start(), ++time));
    if (log != null) {
      log.returned(call.thread());
    }
  }

  boolean noneIsRunning() {
    return running == 0;
  }

  List<Execution.Call> list() {
    return List.copyOf(calls);
  }

  private static long key(int thread, int index) {
    return (long) thread << Integer.SIZE | index;
  }
}
