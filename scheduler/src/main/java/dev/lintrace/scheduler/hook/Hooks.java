package dev.lintrace.scheduler.hook;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.scheduler.boot.BlockingHooks;
import org.jspecify.annotations.Nullable;

/**
 * What woven code tells the scheduler about one controlled thread, on that thread. Control is off
 * during each of these calls, so they may run any code, and block.
 *
 * <p>A controlled thread takes no real monitor, and never really waits, parks, sleeps or is
 * interrupted: these calls take the place of all that. A site is a number from {@link Sites}.
 */
public interface Hooks {
  /**
   * The thread accesses a slot as soon as this returns, and then calls {@link #accessed}. Bulk
   * copies come element by element. Final fields are not reported.
   *
   * @param owner an object, an array or, for a static field, the class that declares it
   * @param layout the owner's, through which the slot's value can be read before and after
   */
  void access(Object owner, FieldLayout layout, int slot, AccessKind kind, int site);

  /** The access is over, or has thrown. Nothing else has been reported since it was announced. */
  default void accessed() {}

  /**
   * The thread has made an object. It may be told again, as each of its constructors gets to run.
   * What code that is not woven makes, such as strings and boxes, is not told.
   */
  default void allocated(Object object) {}

  /** Returns once the thread holds the monitor. */
  default void monitorEnter(Object monitor, int site) {}

  /** Must not throw, as the compiler's handler would try again for ever. */
  default void monitorExit(Object monitor, int site) {}

  boolean holdsLock(Object monitor);

  /** Asked anew for each call that may block or wake a thread. */
  BlockingHooks blocking();

  /** Null if locks are to run their own code, which is then woven like any other. */
  default @Nullable LockHooks locks() {
    return null;
  }

  /** Replaces the object's identity hash. */
  int identityHash(Object object, int site);

  /** Replaces the time, in nanoseconds. {@link Sites#isJdk} tells who asks. */
  long clock(int site);

  /**
   * The thread draws from a generator that {@code ControlledThread.reset} has seeded, and so
   * changes state of its own that no slot shows. {@link Sites#isJdk} tells who draws.
   */
  default void random(int site) {}

  /** A live variable of the loop head that follows; a primitive as its bits. */
  default void local(long bits) {}

  default void local(@Nullable Object value) {}

  /**
   * The thread is at the head of a loop, whose live variables have just been told.
   *
   * @param depth that of the method among the thread's woven frames, from 1
   * @param activation differs for each run of a method on this thread
   */
  void loopHead(int site, int depth, long activation);

  /**
   * The thread calls code that is neither woven nor known to be pure as soon as this returns. That
   * code may call woven code back.
   *
   * @param only the one object whose hidden state it accesses, such as a {@code StringBuilder}, or
   *     the thread itself for a {@code ThreadLocal}; null if it may access anything
   * @param callee such as {@code java.io.PrintStream.println}
   */
  default void opaque(@Nullable Object only, String callee, int site) {}

  /**
   * The code of an opaque call gets hold of an object. The receiver is told just before {@link
   * #opaque}, and the arguments just after it.
   */
  default void exposed(Object object) {}

  /** The innermost opaque call has ended. This is told before whatever the thread does next. */
  default void opaqueReturned() {}

  /**
   * The thread is about to do what cannot be explored, so that the verdict is unknown.
   *
   * @param what such as {@code starts a thread}
   */
  void unsupported(String what, int site);

  /** The thread is about to read by reflection, which is harmless only where it runs alone. */
  default void unseenRead(String what, int site) {
    unsupported(what, site);
  }
}
