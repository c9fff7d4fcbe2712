package dev.lintrace.agent.accesses;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lintrace.Stripe;

/** The locks under which accesses take their timestamps. All slots of an object share one. */
final class StripedLocks {
  private static final int COUNT = 1024;
  private static final int SPINS = 200;

  /** Both must run out: time alone also passes while the whole process is stopped. */
  private static final long TIMEOUT_NANOS = 5_000_000_000L;

  private static final int TIMEOUT_YIELDS = 1_000;
  private static final VarHandle LOCKED = locked();

  private final Stripe[] stripes = new Stripe[COUNT];

  StripedLocks() {
    for (int i = 0; i < COUNT; i++) {
      stripes[i] = new Stripe();
    }
    unlock(lock(0));
  }

  /** A thread that needs two stripes takes the lower index first. */
  static int indexOf(long owner, int slot) {
    // An odd factor keeps objects that were numbered in a row off each other's cache line.
    return (int) (37 * (owner == 0 ? slot : owner)) & (COUNT - 1);
  }

  /**
   * Takes a stripe, which is released by {@link #unlock} or, with no call, by clearing its field.
   *
   * @throws StuckException if its holder is suspended, as under a debugger
   */
  Stripe lock(int index) {
    Stripe stripe = stripes[index];
    if (!tryLock(stripe)) {
      await(stripe);
    }
    return stripe;
  }

  /** Spares the full fence of a volatile store: the next access takes a stripe, which is one. */
  static void unlock(Stripe stripe) {
    LOCKED.setRelease(stripe, 0);
  }

  @SuppressWarnings("ThreadPriorityCheck") // The holder may be waiting for this core.
  private static void await(Stripe stripe) {
    for (int i = 0; i < SPINS; i++) {
      Thread.onSpinWait();
      if (tryLock(stripe)) {
        return;
      }
    }
    long start = System.nanoTime();
    for (long yields = 0; !tryLock(stripe); yields++) {
      if (yields > TIMEOUT_YIELDS && System.nanoTime() - start > TIMEOUT_NANOS) {
        throw new StuckException();
      }
      Thread.yield();
    }
  }

  private static boolean tryLock(Stripe stripe) {
    return stripe.locked == 0 && LOCKED.compareAndSet(stripe, 0, 1);
  }

  private static VarHandle locked() {
    try {
      return MethodHandles.lookup().findVarHandle(Stripe.class, "locked", int.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a stripe has no lock", e);
    }
  }

  /** Ends the recording, so that the program runs on. */
  static final class StuckException extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
