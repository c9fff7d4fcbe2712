package dev.lintrace.scheduler.controller;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What one execution does. The object is made and set up on the last thread, before any call of the
 * threads begins. A setup call may throw.
 *
 * @param constructor what the factory calls; null if that is the program's own code
 * @param invariants asked whenever no call is running; what they write is undone
 */
public record ClientScript(
    @Nullable Executable constructor,
    Factory factory,
    List<Call> setup,
    List<List<Call>> threads,
    List<Predicate<Object>> invariants) {

  /** Makes a new object for each execution. */
  @FunctionalInterface
  public interface Factory {
    Object create() throws Throwable;
  }

  /** One call on the object. */
  public interface Call {
    Method method();

    /** Makes the call, under control. An {@code InvocationTargetException} is unwrapped. */
    @Nullable Object invoke(Object target) throws Throwable;

    /**
     * Turns what the call returned into the execution's result, before any other thread runs. Two
     * histories are the same if their results are equal, so the answer must never change.
     */
    default @Nullable Object freeze(@Nullable Object returned) {
      return returned;
    }
  }
}
