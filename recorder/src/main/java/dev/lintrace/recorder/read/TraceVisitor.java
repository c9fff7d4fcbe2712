package dev.lintrace.recorder.read;

import dev.lintrace.recorder.format.AccessCode;
import dev.lintrace.recorder.format.ModeCode;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes a trace's events. Those of one thread come in its order; threads interleave in no
 * meaningful way, so a call may come before the {@link #object} that another thread wrote.
 *
 * <p>A value is null, a box, a string or a {@link TraceValue}. The lists may be kept. Ids are
 * resolved through the {@link TraceCatalog} after the pass.
 */
public interface TraceVisitor {
  /** The site of a call whose caller is not known. */
  int NO_SITE = 0;

  default void object(int thread, long object, int classId) {}

  default void constructed(int thread, long object, int constructor, List<@Nullable Object> args) {}

  default void call(
      int thread, long object, long timestamp, int method, int site, List<@Nullable Object> args) {}

  default void returned(int thread, long object, long timestamp, @Nullable Object result) {}

  default void returnedVoid(int thread, long object, long timestamp) {}

  default void threw(int thread, long object, long timestamp, int exceptionClass) {}

  /** A function that was passed to the thread's open call on {@code object} has returned. */
  default void callback(
      int thread, long object, List<@Nullable Object> given, @Nullable Object result) {}

  default void callbackThrew(
      int thread, long object, List<@Nullable Object> given, int exceptionClass) {}

  /** An access of {@code count} slots from {@code slot} on. Only arrays have more than one. */
  default void access(
      int thread, AccessCode kind, long timestamp, long owner, int slot, int count, int place) {}

  /**
   * Under {@code fields=values}, a run of accesses begins. Its timestamps are full fences, and come
   * from one counter for the whole JVM, from 1. An epoch that never ends hides any accesses.
   *
   * <p>It belongs to the outermost call that is open in its thread at this point, if any, and ends
   * before that returns. A call may have any number of epochs.
   */
  default void epochBegan(int thread, long timestamp) {}

  /**
   * The next step of the thread's open epoch. A static field and a fence have the owner 0.
   *
   * @param written the new value of an {@link StepCode#UPDATE}; 0 for any other step
   */
  @SuppressWarnings("checkstyle:ParameterNumber") // An object for each step would be slow.
  default void step(
      int thread,
      StepCode step,
      ModeCode mode,
      long owner,
      int slot,
      int place,
      TypeCode type,
      long value,
      long written) {}

  /** The marks are the bits of each {@link dev.lintrace.recorder.format.SlowPath} that it took. */
  default void epochEnded(int thread, long timestamp, int marks) {}

  /**
   * The location may be written without a record, at any time. The slot {@code WHOLE} stands for
   * all of the owner's. A note names a field that is exposed in every object.
   */
  default void exposed(long owner, int slot) {}

  /** It holds for the thread's events up to its next mark. */
  default void marked(int thread, TestMark mark) {}

  /** The thread had to wait for room before it could record its next event. */
  default void waited(int thread) {}
}
