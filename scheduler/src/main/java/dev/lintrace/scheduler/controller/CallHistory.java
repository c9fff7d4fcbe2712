package dev.lintrace.scheduler.controller;

import dev.lintrace.instrument.bytecode.ClassHierarchy;
import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.scheduler.hook.Sites;
import dev.lintrace.scheduler.schedule.Execution;
import dev.lintrace.scheduler.schedule.Step;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The history of one execution. Its hash holds the results, and which calls precede which. */
final class CallHistory {
  final IncrementalHash hash = new IncrementalHash();

  /** For a report; empty unless {@link #recordsSteps}. */
  final List<Step> steps = new ArrayList<>();

  final boolean recordsSteps;

  private final List<Execution.Call> calls = new ArrayList<>();

  /** A hash of the set of calls that have ended. */
  private long ended;

  private long time;
  private int running;

  CallHistory(boolean recordsSteps) {
    this.recordsSteps = recordsSteps;
  }

  /** Returns the call's position. */
  int begin(int thread, int index, Method method) {
    hash.add(key(thread, index), ended + 1);
    running++;
    calls.add(new Execution.Call(thread, index, null, null, ++time, Execution.Call.NEVER));
    if (recordsSteps) {
      steps.add(new Step(thread, Step.Kind.CALL, 0, 0, name(method), List.of()));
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
    if (recordsSteps) {
      steps.add(new Step(call.thread(), Step.Kind.RETURN, 0, 0, "", List.of()));
    }
  }

  /** Takes over the stack, which has its innermost frame first. */
  void access(
      int thread, Step.Kind kind, TrackedObject owner, int slot, List<StackTraceElement> stack) {
    stack.remove(Sites.get(Sites.CLIENT));
    steps.add(new Step(thread, kind, owner.serial + 1L, slot, name(owner.object, slot), stack));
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

  private static String name(Object object, int slot) {
    String type =
        ClassHierarchy.simpleName(object instanceof Class<?> named ? named : object.getClass());
    if (TrackedObject.isLock(object)) {
      return "ReentrantLock";
    } else if (slot == TrackedObject.MONITOR) {
      return "monitor of " + type;
    } else if (slot < 0) {
      return object == ExecutionContext.UNWOVEN_STATE ? "code that is not woven" : type;
    } else if (object.getClass().isArray()) {
      return type.substring(0, type.length() - 1) + slot + "]";
    }
    return name(FieldLayout.of(object).field(slot));
  }

  private static String name(Member member) {
    return ClassHierarchy.simpleName(member.getDeclaringClass()) + "." + member.getName();
  }
}
