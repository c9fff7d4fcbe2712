package dev.lintrace.scheduler.weave;

import dev.lintrace.scheduler.boot.Controller;
import dev.lintrace.scheduler.hook.Hooks;
import dev.lintrace.scheduler.hook.Sites;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One run of a woven method on a controlled thread. It passes on to the hooks what the method does,
 * with control off meanwhile. There is one for each depth, which later runs use again.
 */
final class Frame extends Controller {
  final @Nullable Frame caller;
  final int depth;

  /** The access or call that the method is at. */
  int site = Sites.CLIENT;

  boolean isInOpaqueCall;
  long activation;

  private final FrameStack thread;
  private @Nullable Frame callee;

  /** The kind of the last call, if its result must be amended, and its receiver. */
  private Callee.@Nullable Kind awaited;

  private @Nullable Object receiver;

  Frame(FrameStack thread, @Nullable Frame caller) {
    this.thread = thread;
    this.caller = caller;
    depth = caller == null ? 0 : caller.depth + 1;
  }

  Frame callee(long newActivation) {
    if (callee == null) {
      callee = new Frame(thread, this);
    }
    callee.activation = newActivation;
    return callee;
  }

  void awaitResult(Callee.Kind kind, @Nullable Object newReceiver) {
    awaited = kind;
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
    Instruction instruction = Instruction.at(at);
    site = instruction.isGenerated ? site : at;
    awaited = null;
    thread.suspend(this);
    try {
      instruction.announce(thread, subject, target, position);
    } catch (LinkageError e) {
      // Reflection needs the type of every field, and the program must not take the blame.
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
    Callee.Kind kind = awaited;
    awaited = null;
    if (kind != null && result != null) {
      allocated(result);
      if (kind == Callee.Kind.CLONE) {
        thread.copies.redo(this, Objects.requireNonNull(receiver), result);
      }
    }
  }

  @Override
  public int hashed(int hash) {
    boolean isIdentity = awaited != null;
    awaited = null;
    return isIdentity ? identityHash(Objects.requireNonNull(receiver), site) : hash;
  }

  @Override
  public void copy(Object source, int from, Object target, int to, int count, int at) {
    site = at;
    thread.copies.copy(this, source, from, target, to, count);
  }

  @Override
  public void allocated(Object object) {
    Hooks hooks = thread.suspend(this);
    try {
      hooks.allocated(object);
    } finally {
      thread.resume();
    }
  }

  @Override
  public void local(long bits) {
    Hooks hooks = thread.suspend(this);
    try {
      hooks.local(bits);
    } finally {
      thread.resume();
    }
  }

  @Override
  public void local(@Nullable Object value) {
    Hooks hooks = thread.suspend(this);
    try {
      hooks.local(value);
    } finally {
      thread.resume();
    }
  }

  @Override
  public void loopHead(int at) {
    Hooks hooks = thread.suspend(this);
    try {
      hooks.loopHead(at, depth, activation);
    } finally {
      thread.resume();
    }
  }

  @Override
  public @Nullable Object monitorEnter(@Nullable Object monitor, int at) {
    if (monitor == null) {
      return null;
    }
    Hooks hooks = thread.suspend(this);
    try {
      hooks.monitorEnter(monitor, at);
    } finally {
      thread.resume();
    }
    return thread.privateMonitor;
  }

  @Override
  public @Nullable Object monitorExit(@Nullable Object monitor, int at) {
    if (monitor == null) {
      return null;
    }
    Hooks hooks = thread.suspend(this);
    try {
      hooks.monitorExit(monitor, at);
    } finally {
      thread.resume();
    }
    return thread.privateMonitor;
  }

  @Override
  public boolean modelsLock(Object lock, String method) {
    Hooks hooks = thread.suspend(this);
    try {
      return ReentrantLocks.isModelled(hooks.locks(), lock, method);
    } finally {
      thread.resume();
    }
  }

  @Override
  public long onLock(Object lock, String method, long time, @Nullable Object argument)
      throws InterruptedException {
    Frame from = Objects.requireNonNull(caller);
    Hooks hooks = thread.suspend(this);
    thread.returnTo(from);
    try {
      return ReentrantLocks.run(hooks, lock, method, time, argument, from.site);
    } finally {
      thread.resume();
    }
  }

  @Override
  public boolean holdsLock(Object monitor) {
    Hooks hooks = thread.suspend(this);
    try {
      return hooks.holdsLock(Objects.requireNonNull(monitor));
    } finally {
      thread.resume();
    }
  }

  @Override
  public void await(Object monitor, long nanos, int at) throws InterruptedException {
    Hooks hooks = thread.suspend(this);
    try {
      hooks.await(monitor, nanos, at);
    } finally {
      thread.resume();
    }
  }

  @Override
  public void signal(Object monitor, boolean all, int at) {
    Hooks hooks = thread.suspend(this);
    try {
      hooks.signal(monitor, all, at);
    } finally {
      thread.resume();
    }
  }

  @Override
  public void park(long nanos, int at) {
    Hooks hooks = thread.suspend(this);
    try {
      hooks.park(nanos, at);
    } finally {
      thread.resume();
    }
  }

  @Override
  public void unpark(Thread other, int at) {
    Hooks hooks = thread.suspend(this);
    try {
      hooks.unpark(other, at);
    } finally {
      thread.resume();
    }
  }

  @Override
  public void sleep(long nanos, int at) throws InterruptedException {
    Hooks hooks = thread.suspend(this);
    try {
      hooks.sleep(nanos, at);
    } finally {
      thread.resume();
    }
  }

  @Override
  public void interrupt(Thread other, int at) {
    Hooks hooks = thread.suspend(this);
    try {
      hooks.interrupt(other, at);
    } finally {
      thread.resume();
    }
  }

  @Override
  public boolean isInterrupted(Thread other, boolean clears, int at) {
    Hooks hooks = thread.suspend(this);
    try {
      return hooks.isInterrupted(other, clears, at);
    } finally {
      thread.resume();
    }
  }

  @Override
  public int identityHash(Object object, int at) {
    Hooks hooks = thread.suspend(this);
    try {
      return hooks.identityHash(object, at);
    } finally {
      thread.resume();
    }
  }

  @Override
  public long clock(int at) {
    Hooks hooks = thread.suspend(this);
    try {
      return hooks.clock(at);
    } finally {
      thread.resume();
    }
  }

  @Override
  public long random(int at) {
    thread.suspend(this);
    try {
      return thread.draw(at);
    } finally {
      thread.resume();
    }
  }
}
