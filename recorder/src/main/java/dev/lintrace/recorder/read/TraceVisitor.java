package dev.lintrace.recorder.read;

import dev.lintrace.recorder.format.AccessKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes a trace's events. Those of one thread come in its order; threads interleave in no
 * meaningful way, so a call may come before the {@link #object} that another thread wrote.
 *
 * <p>A value is null, a box, a string or a {@link TraceValue}. The lists may be kept. Ids are
 * resolved through the {@link Catalog} after the pass.
 */
public interface TraceVisitor {
  /** The site of a call whose caller is not known. */
  int NO_SITE = 0;

  default void object(int thread, long object, int classId) {}

  default void constructed(int thread, long object, int constructor, List<@Nullable Object> args) {}

  default void call(
      int thread, long object, long ticket, int method, int site, List<@Nullable Object> args) {}

  default void returned(int thread, long object, long ticket, @Nullable Object result) {}

  default void returnedVoid(int thread, long object, long ticket) {}

  default void threw(int thread, long object, long ticket, int exceptionClass) {}

  /** A function that was passed to the thread's open call on {@code object} has returned. */
  default void callback(
      int thread, long object, List<@Nullable Object> given, @Nullable Object result) {}

  default void callbackThrew(
      int thread, long object, List<@Nullable Object> given, int exceptionClass) {}

  /** An access of {@code count} slots from {@code slot} on. Only arrays have more than one. */
  default void access(
      int thread, AccessKind kind, long stamp, long owner, int slot, int count, int place) {}

  /** It holds for the thread's events up to its next mark. */
  default void marked(int thread, TestMark mark) {}

  /** The thread had to wait for room before it could record its next event. */
  default void waited(int thread) {}
}
