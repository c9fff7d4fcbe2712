package dev.lintrace.scheduler.weave;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.jdk.JdkBehavior;
import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.scheduler.boot.BlockingHooks;
import dev.lintrace.scheduler.boot.Controller;
import dev.lintrace.scheduler.hook.Sites;
import java.lang.reflect.Array;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One run of a woven method on a controlled thread. It passes on to the hooks what the method does,
 * with control off meanwhile. There is one for each depth, which later runs use again.
 */
final class ControlledFrame extends Controller {
  final @Nullable ControlledFrame caller;
  final int depth;

  /** The access or call that the method is at. */
  int site = Sites.CLIENT;

  boolean isInOpaqueCall;
  long activation;

  private final FrameStack thread;
  private @Nullable ControlledFrame callee;

  /** The behavior of the last call, if its result must be amended, and its receiver. */
  private @Nullable JdkBehavior pendingResult;

  private @Nullable Object receiver;

  ControlledFrame(FrameStack thread, @Nullable ControlledFrame caller) {
    this.thread = thread;
    this.caller = caller;
    depth = caller == null ? 0 : caller.depth + 1;
  }

  ControlledFrame callee(long newActivation) {
    if (callee == null) {
      callee = new ControlledFrame(thread, this);
    }
    callee.activation = newActivation;
    return callee;
  }

  void awaitResult(JdkBehavior behavior, @Nullable Object newReceiver) {
    pendingResult = behavior;
    receiver = newReceiver;
  }

  @Override
  public void exit() {
    if (isInOpaqueCall) {
      after();
    }
    thread.returnTo(Objects.requireNonNull(caller));
  }

  @Override
  public void initializing() {
    thread.pause();
  }

  @Override
  public void initialized() {
    thread.resume();
  }

  @Override
  public void calling(@Nullable Object on, int at) {
    before(on, null, 0, at);
  }

  @Override
  public void argument(@Nullable Object value) {
    if (isInOpaqueCall && value != null) {
      thread.expose(value);
    }
  }

  @Override
  public void before(@Nullable Object subject, @Nullable Object target, long position, int at) {
    WovenInstruction instruction = WovenInstruction.at(at);
    site = instruction.isGenerated ? site : at;
    pendingResult = null;
    thread.suspend(this);
    try {
      instruction.announce(thread, subject, target, position);
    } catch (LinkageError e) {
      // Reflection needs the type of every field, and a missing one is no fault of the program.
      thread.unsupported("uses a class that cannot be examined: " + e);
    } finally {
      thread.resume();
    }
  }

  @Override
  public void after() {
    try {
      thread.suspend(this);
    } finally {
      thread.resume();
    }
  }

  @Override
  public void returned(@Nullable Object result) {
    JdkBehavior behavior = pendingResult;
    pendingResult = null;
    if (behavior != null && result != null) {
      allocated(result);
      if (behavior == JdkBehavior.CLONES) {
        refillClone(Objects.requireNonNull(receiver), result);
      }
    }
  }

  @Override
  public int hashed(int hash) {
    boolean isIdentity = pendingResult != null;
    pendingResult = null;
    return isIdentity ? identityHash(Objects.requireNonNull(receiver), site) : hash;
  }

  /** Copies one element at a time, since the JVM's own copy is not atomic. */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public void copy(Object source, int from, Object target, int to, int count, int at) {
    site = at;
    try (FrameStack off = thread.suspend(this)) {
      FieldLayout sourceLayout = FieldLayout.of(source);
      FieldLayout targetLayout = FieldLayout.of(target);
      Object carried = Array.newInstance(source.getClass().getComponentType(), 1);
      boolean backwards = source == target && from < to;
      for (int done = 0; done < count; done++) {
        int i = backwards ? count - 1 - done : done;
        off.access(source, sourceLayout, from + i, AccessKind.READ);
        System.arraycopy(source, from + i, carried, 0, 1);
        off.accessed();
        off.access(target, targetLayout, to + i, AccessKind.WRITE);
        System.arraycopy(carried, 0, target, to + i, 1);
        off.accessed();
      }
    }
  }

  /** Fills a clone again, with what each of its steps reads. */
  private void refillClone(Object original, Object clone) {
    try (FrameStack off = thread.suspend(this)) {
      FieldLayout layout = FieldLayout.of(original);
      for (int slot = 0; slot < layout.size(original); slot++) {
        off.access(original, layout, slot, AccessKind.READ);
        if (layout.isReference(slot)) {
          layout.put(clone, slot, 0, layout.reference(original, slot));
        } else {
          layout.put(clone, slot, layout.bits(original, slot), null);
        }
        off.accessed();
      }
    }
  }

  @Override
  public void allocated(Object object) {
    try (FrameStack off = thread.suspend(this)) {
      off.hooks().allocated(object);
    }
  }

  @Override
  public void local(long bits) {
    try (FrameStack off = thread.suspend(this)) {
      off.hooks().local(bits);
    }
  }

  @Override
  public void local(@Nullable Object value) {
    try (FrameStack off = thread.suspend(this)) {
      off.hooks().local(value);
    }
  }

  @Override
  public void loopHead(int at) {
    try (FrameStack off = thread.suspend(this)) {
      off.hooks().loopHead(at, depth, activation);
    }
  }

  @Override
  public @Nullable Object monitorEnter(@Nullable Object monitor, int at) {
    if (monitor == null) {
      return null;
    }
    try (FrameStack off = thread.suspend(this)) {
      off.hooks().monitorEnter(monitor, at);
    }
    return thread.privateMonitor;
  }

  @Override
  public @Nullable Object monitorExit(@Nullable Object monitor, int at) {
    if (monitor == null) {
      return null;
    }
    try (FrameStack off = thread.suspend(this)) {
      off.hooks().monitorExit(monitor, at);
    }
    return thread.privateMonitor;
  }

  @Override
  public boolean modelsLock(Object lock, String method) {
    try (FrameStack off = thread.suspend(this)) {
      return ReentrantLockDispatch.isModelled(off.hooks().locks(), lock, method);
    }
  }

  @Override
  public long onLock(Object lock, String method, long time, @Nullable Object argument)
      throws InterruptedException {
    ControlledFrame from = Objects.requireNonNull(caller);
    try (FrameStack off = thread.suspend(this)) {
      off.returnTo(from);
      return ReentrantLockDispatch.run(off.hooks(), lock, method, time, argument, from.site);
    }
  }

  @Override
  public boolean holdsLock(Object monitor) {
    try (FrameStack off = thread.suspend(this)) {
      return off.hooks().holdsLock(Objects.requireNonNull(monitor));
    }
  }

  @Override
  public BlockingHooks blocking() {
    return thread.suspend(this).hooks().blocking();
  }

  @Override
  public void close() {
    thread.resume();
  }

  @Override
  public int identityHash(Object object, int at) {
    try (FrameStack off = thread.suspend(this)) {
      return off.hooks().identityHash(object, at);
    }
  }

  @Override
  public long clock(int at) {
    try (FrameStack off = thread.suspend(this)) {
      return off.hooks().clock(at);
    }
  }

  @Override
  public long random(int at) {
    try (FrameStack off = thread.suspend(this)) {
      return off.draw(at);
    }
  }
}
