package dev.lintrace.scheduler.controller;

import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.scheduler.hook.Sites;
import dev.lintrace.scheduler.schedule.Step;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** The steps of one execution, with the names that a report gives their methods and locations. */
final class ExecutionLog {
  final List<Step> steps = new ArrayList<>();

  void call(int thread, Method method) {
    steps.add(new Step(thread, Step.Kind.CALL, 0, 0, name(method), List.of()));
  }

  void returned(int thread) {
    steps.add(new Step(thread, Step.Kind.RETURN, 0, 0, "", List.of()));
  }

  /** Takes over the stack, which has its innermost frame first. */
  void access(
      int thread, Step.Kind kind, TrackedObject owner, int slot, List<StackTraceElement> stack) {
    stack.remove(Sites.get(Sites.CLIENT));
    steps.add(new Step(thread, kind, owner.serial + 1L, slot, name(owner.object, slot), stack));
  }

  private static String name(Object object, int slot) {
    String type =
        TrackedObject.simpleName(object instanceof Class<?> named ? named : object.getClass());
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
    return TrackedObject.simpleName(member.getDeclaringClass()) + "." + member.getName();
  }
}
