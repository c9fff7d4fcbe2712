package dev.lintrace.agent.accesses;

import dev.lintrace.agent.calls.ThreadState;
import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.recorder.format.AccessCode;
import java.lintrace.Stripe;
import org.jspecify.annotations.Nullable;

/**
 * Records the accesses of one run of a woven method, each under the lock of its stripe. It is
 * reused for the next run at the same depth of its thread. All that can load a class, wait or fail
 * is done before the stripe is locked or after it is unlocked.
 */
final class OrderedFrame extends TracedFrame {
  @Nullable OrderedFrame callee;

  private final OrderedTracer tracer;
  private final OrderedThread stack;
  private final ThreadState thread;
  private final @Nullable OrderedFrame caller;
  private final AccessLocation location = new AccessLocation();
  private final AccessLocation copySource = new AccessLocation();
  private CallingContext context;

  /** Whether the access at that site has begun and not ended. */
  private boolean isPending;

  /** Whether it is a read or a write under one stripe, as nearly all are, and which of the two. */
  private boolean isSingle;

  private boolean writes;
  private int place;
  private @Nullable Thread joined;

  OrderedFrame(OrderedTracer tracer, OrderedThread stack, @Nullable OrderedFrame caller) {
    this.tracer = tracer;
    this.stack = stack;
    this.caller = caller;
    thread = stack.thread;
    context = tracer.root;
  }

  void open() {
    openCalls = thread.depth;
    site = 0;
    expectedCallee = null;
    isPending = false;
    boolean isInner = tracer.records && caller != null && caller.openCalls > 0 && caller.site != 0;
    context = caller != null && isInner ? caller.here().asContext() : tracer.root;
  }

  @Override
  boolean isWithinOneStep() {
    return held != Stripe.NONE;
  }

  /** Unlocks the stripes, and leaves the access unrecorded. */
  void abandon() {
    unlock();
    isPending = false;
  }

  @Override
  public void calling(int number) {
    site = number;
    expectedCallee = AccessSite.REGISTRY.get(number).callee;
    // The gap between two synchronized methods has no access of its own.
    if (stack.leftMonitor) {
      before(null, null, 0, number);
    }
  }

  @Override
  public void before(@Nullable Object subject, @Nullable Object target, long position, int number) {
    thread.muted = true;
    try {
      AccessSite access = arrive(number);
      if (subject != null
          && isRecording()
          && tracer.locations.locate(access, subject, target, position, location)) {
        begin(access, subject);
      }
    } catch (Throwable e) {
      tracer.events.failure = e;
    } finally {
      thread.muted = false;
    }
  }

  @Override
  public void beforeRange(@Nullable Object array, int from, int to, int number) {
    thread.muted = true;
    try {
      AccessSite access = arrive(number);
      if (array != null && isRecording() && tracer.locations.range(array, from, to, location)) {
        begin(access, array);
      }
    } catch (Throwable e) {
      tracer.events.failure = e;
    } finally {
      thread.muted = false;
    }
  }

  @Override
  public void beforeCopy(
      @Nullable Object source, int from, @Nullable Object target, int to, int count, int number) {
    thread.muted = true;
    try {
      arrive(number);
      if (isRecording()
          && tracer.locations.range(source, from, (long) from + count, copySource)
          && tracer.locations.range(target, to, (long) to + count, location)) {
        prepare();
        copySource.type = null;
        int first = Math.min(location.stripe(), copySource.stripe());
        int second = Math.max(location.stripe(), copySource.stripe());
        held = tracer.stripes.lock(first);
        alsoHeld = first == second ? Stripe.NONE : tracer.stripes.lock(second);
        isSingle = false;
        isPending = true;
      }
    } catch (Throwable e) {
      tracer.events.failure = e;
      abandon();
    } finally {
      thread.muted = false;
    }
  }

  @Override
  public void after(int success) {
    if (!isPending) {
      return;
    }
    thread.muted = true;
    try {
      isPending = false;
      if (isSingle) {
        endSingle(writes && success != 0 ? AccessCode.WRITE : AccessCode.READ);
      } else {
        end(AccessSite.REGISTRY.get(site).kind, success != 0);
      }
    } catch (Throwable e) {
      tracer.events.failure = e;
      abandon();
    } finally {
      thread.muted = false;
    }
  }

  @Override
  public void caught() {
    stack.top = this;
    if (isPending && AccessSite.REGISTRY.get(site).isOneStep) {
      isPending = false;
    }
    after(0);
  }

  @Override
  public void exit(int number) {
    if (releaseMonitor(number)) {
      stack.leftMonitor = tracer.isNoisy;
    }
    stack.top = caller;
  }

  private boolean isRecording() {
    return tracer.records && tracer.isActive();
  }

  private CallingContext here() {
    return context.child(site);
  }

  private AccessSite arrive(int number) {
    AccessSite access = AccessSite.REGISTRY.get(number);
    site = number;
    if (expectedCallee != null || access.callee != null) {
      expectedCallee = access.callee;
    }
    if (tracer.isNoisy && access.kind != AccessKind.UNLOCK) {
      stack.perhapsDelay();
    }
    return access;
  }

  private LamportClock prepare() {
    place = here().id(tracer.recording, location.type);
    location.type = null;
    return stack.clock();
  }

  private void begin(AccessSite access, Object subject) {
    LamportClock clock = prepare();
    writes = access.kind != AccessKind.READ;
    isSingle = access.isOneStep;
    if (isSingle) {
      held = tracer.stripes.lock(location.stripe());
    } else {
      beginOther(access.kind, subject, clock);
    }
    isPending = isSingle || access.kind.endsAfterwards();
  }

  private void beginOther(AccessKind kind, Object subject, LamportClock clock) {
    switch (kind) {
      case READ -> record(AccessCode.BEGIN_READ);
      case UNLOCK, WAIT -> record(location.shared ? AccessCode.RELEASE_SHARED : AccessCode.RELEASE);
      case SIGNAL -> record(AccessCode.WRITE);
      case FORK -> {
        if (!clock.hasRun((Thread) subject)) {
          record(AccessCode.FORK);
        }
      }
      case JOIN -> joined = (Thread) subject;
      case CALL, FENCE, LOCK -> {}
      default -> record(AccessCode.BEGIN_WRITE);
    }
  }

  private void endSingle(AccessCode kind) {
    long timestamp = stack.clock().timestamp(held);
    StripedLocks.unlock(held);
    held = Stripe.NONE;
    publish(kind, timestamp, location);
  }

  private void end(AccessKind kind, boolean succeeded) {
    switch (kind) {
      case COPY -> endCopy();
      case READ -> record(AccessCode.END_READ);
      case WAIT -> record(AccessCode.ACQUIRE);
      case LOCK -> {
        if (succeeded) {
          record(location.shared ? AccessCode.ACQUIRE_SHARED : AccessCode.ACQUIRE);
        }
      }
      case JOIN -> endJoin(succeeded);
      default -> record(AccessCode.END_WRITE);
    }
  }

  /**
   * Both timestamps come after all that either stripe has seen, and before all that it will see.
   */
  private void endCopy() {
    LamportClock clock = stack.clock();
    Stripe other = alsoHeld == Stripe.NONE ? held : alsoHeld;
    held.clock = Math.max(held.clock, other.clock);
    long read = clock.timestamp(held);
    long written = clock.timestamp(other);
    held.clock = written;
    unlock();
    publish(AccessCode.READ, read, copySource);
    publish(AccessCode.WRITE, written, location);
  }

  private void endJoin(boolean returned) {
    Thread other = joined;
    joined = null;
    if (returned && other != null && !other.isAlive()) {
      stack.clock().follow(other);
      record(AccessCode.JOIN);
    }
  }

  private void unlock() {
    if (alsoHeld != Stripe.NONE) {
      alsoHeld.locked = 0;
      alsoHeld = Stripe.NONE;
    }
    if (held != Stripe.NONE) {
      held.locked = 0;
      held = Stripe.NONE;
    }
  }

  private void record(AccessCode kind) {
    stack.clock().record(kind, location, place);
  }

  private void publish(AccessCode kind, long timestamp, AccessLocation at) {
    stack.clock().publish(kind, timestamp, at, place);
  }
}
