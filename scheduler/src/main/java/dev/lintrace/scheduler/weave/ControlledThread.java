package dev.lintrace.scheduler.weave;

import dev.lintrace.instrument.runtime.RawMemory;
import dev.lintrace.scheduler.hook.Hooks;
import dev.lintrace.scheduler.hook.Sites;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A thread on which woven code reports to {@link Hooks}, from {@link #enter} to {@link #leave}. */
public class ControlledThread extends Thread {
  private static final long SEED = offset("threadLocalRandomSeed");
  private static final long PROBE = offset("threadLocalRandomProbe");
  private static final long SECONDARY_SEED = offset("threadLocalRandomSecondarySeed");
  private static final long LOCALS = offset("threadLocals");
  private static final long INHERITABLE_LOCALS = offset("inheritableThreadLocals");
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  /** A thread that a controlled one makes joins its group. */
  private static final ThreadGroup GROUP = new ThreadGroup("lintrace-explorer");

  final FrameStack frames = new FrameStack();
  private long drawn;

  public ControlledThread(Runnable task, String name) {
    super(GROUP, task, name);
    setDaemon(true);
  }

  /** A live thread that was started from a controlled one while control was off, or null. */
  public static @Nullable Thread findUncontrolled() {
    Thread[] threads = new Thread[2 * GROUP.activeCount() + 1];
    for (int i = GROUP.enumerate(threads) - 1; i >= 0; i--) {
      if (!(threads[i] instanceof ControlledThread)) {
        return threads[i];
      }
    }
    return null;
  }

  /** The sites of the calls that are open, innermost first. */
  public final int[] callers() {
    int[] sites = new int[Math.max(0, frames.top.depth - 1)];
    ControlledFrame frame = frames.top.caller;
    for (int i = 0; i < sites.length && frame != null; i++, frame = frame.caller) {
      sites[i] = frame.site;
    }
    return sites;
  }

  /**
   * The activation of the frame {@code up} calls out from the innermost; see {@link
   * Hooks#loopHead}.
   */
  public final long activation(int up) {
    ControlledFrame frame = frames.top;
    for (int i = 0; i < up; i++) {
      frame = Objects.requireNonNull(frame.caller);
    }
    return frame.activation;
  }

  /**
   * Turns control on, for a call that this thread makes next, by reflection or in any other way.
   *
   * @param receiver null for a constructor or a static method
   * @param callee may be null if it is the program's own code, such as a lambda
   */
  public final void enter(Hooks hooks, @Nullable Object receiver, @Nullable Executable callee) {
    frames.enter(hooks, receiver, callee);
  }

  /** Turns control off, however the call has ended. */
  public final void leave() {
    frames.leave();
  }

  /** Forgets the thread's {@code ThreadLocal} values and seeds its generators, for a new run. */
  public final void reset(int seed) {
    drawn = (long) seed << Integer.SIZE;
    RawMemory.RAW.putInt(this, PROBE, (seed << 1) | 1);
    RawMemory.RAW.putInt(this, SECONDARY_SEED, (int) draw() | 1);
    RawMemory.RAW.putReference(this, LOCALS, null);
    RawMemory.RAW.putReference(this, INHERITABLE_LOCALS, null);
  }

  /** The next number since {@link #reset}, which also decides {@code ThreadLocalRandom}'s next. */
  public final long draw() {
    long mixed = ++drawn * GOLDEN_RATIO;
    mixed = (mixed ^ (mixed >>> Integer.SIZE)) * GOLDEN_RATIO;
    // That generator adds twice the thread's id, which a replay in another JVM need not share.
    RawMemory.RAW.putLong(this, SEED, mixed - 2 * getId());
    return mixed ^ (mixed >>> Integer.SIZE);
  }

  /**
   * A site and those of the calls that led there, innermost first, while the thread is in a hook.
   */
  public final List<StackTraceElement> stack(int site) {
    List<StackTraceElement> stack = new ArrayList<>();
    stack.add(Sites.get(site));
    for (int caller : callers()) {
      stack.add(Sites.get(caller));
    }
    return stack;
  }

  private static long offset(String field) {
    return RawMemory.RAW.objectFieldOffset(Thread.class, field);
  }
}
