package dev.lintrace.agent.accesses;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.access.LocationKind;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import org.jspecify.annotations.Nullable;

/**
 * Records the accesses of one run of a woven method, with their values. Each run has a new one, for
 * the reason that {@link EpochBuffer} gives.
 *
 * <p>A read overtakes a store only while all stores between them fit the processor's store buffer,
 * which holds some 50 to 110. So {@link #before} and {@link #after} have a fast path for the usual
 * access, with as few stores and calls as can be.
 */
final class ValueFrame extends OperandCapture {
  /** Deeper calls share a context. It exceeds the depth of places, which fold recursion. */
  private static final int MAX_DEPTH = 48;

  private final ThreadEpochs epochs;
  private final ValueTracer tracer;
  private final @Nullable ValueFrame caller;

  /** Whether only some writes of the method are woven, so that no epoch should last for it. */
  private final boolean isUnwatched;

  /**
   * The caller in the reported context, and its site. Beyond the maximum depth it is not the real
   * one.
   */
  private final @Nullable ValueFrame outer;

  private final int outerSite;
  private final int depth;
  private @Nullable CallingContext context;

  ValueFrame(ThreadEpochs epochs, @Nullable ValueFrame caller, boolean isUnwatched) {
    this.epochs = epochs;
    this.caller = caller;
    this.isUnwatched = isUnwatched;
    tracer = epochs.tracer;
    openCalls = epochs.thread.depth;
    if (caller == null || caller.openCalls == 0 || caller.site == 0) {
      outer = null;
      outerSite = 0;
      depth = 0;
    } else {
      boolean isDeep = caller.depth == MAX_DEPTH;
      outer = isDeep ? caller.outer : caller;
      outerSite = isDeep ? caller.outerSite : caller.site;
      depth = isDeep ? MAX_DEPTH : caller.depth + 1;
    }
  }

  /** Makes this the method that is running. */
  ValueFrame resume() {
    epochs.setTop(isUnwatched ? caller : this);
    return this;
  }

  @Override
  boolean isWithinOneStep() {
    return pending != null && AccessSite.REGISTRY.get(pending.site).isOneStep;
  }

  /** The place of one of the method's sites. It may take a lock, so the epoch must be over. */
  CallingContext placeOf(int number) {
    if (context == null) {
      context = outer == null ? tracer.root : outer.placeOf(outerSite).asContext();
    }
    return context.child(number);
  }

  @Override
  public void calling(int number) {
    site = number;
    AccessSite call = AccessSite.REGISTRY.get(number);
    expectedCallee = call.callee;
    if (epochs.isOpen && call.endsEpoch(openCalls > 0)) {
      endEpoch();
    }
  }

  @Override
  public void before(@Nullable Object subject, @Nullable Object target, long position, int number) {
    try {
      AccessSite described = AccessSite.REGISTRY.get(number);
      TypeCode type = subject == null ? TypeCode.NONE : described.knownType(subject);
      if (type != TypeCode.NONE && described.isOneStep && epochs.canAppend()) {
        site = number;
        expectedCallee = null;
        pending = new PendingAccess(this, number, subject, target, position, type);
      } else {
        announce(subject, target, position, -1, number);
      }
    } catch (Throwable e) {
      tracer.events.failure = e;
    }
  }

  @Override
  public void beforeRange(@Nullable Object array, int from, int to, int number) {
    announce(array, null, from, Math.max(to, 0), number);
  }

  @Override
  public void beforeCopy(
      @Nullable Object source, int from, @Nullable Object target, int to, int count, int number) {
    beforeRange(target, to, to + count, number);
  }

  @Override
  public void after(int success) {
    try {
      PendingAccess access = pending;
      if (access != null && isSimpleAccess(access) && epochs.isOpen && epochs.top() != null) {
        pending = null;
        access.step = access.isReadKnown ? StepCode.READ : StepCode.WRITE;
        epochs.add(access);
      } else {
        finish(success, /* threw= */ false);
      }
    } catch (Throwable e) {
      tracer.events.failure = e;
    }
  }

  @Override
  public void fence(int number) {
    addStep(StepCode.FENCE, null, number);
  }

  @Override
  public void fresh(Object object) {
    addStep(StepCode.FRESH, object, PendingAccess.NO_SITE);
  }

  @Override
  public void confined(Object object, int number) {
    addStep(StepCode.KEPT, object, number);
  }

  @Override
  public void caught() {
    resume();
    finish(0, /* threw= */ true);
  }

  @Override
  public void exit(int number) {
    releaseMonitor(number);
    epochs.setTop(caller);
    if (caller == null && openCalls == 0) {
      endEpoch();
    }
  }

  /** The end is that of a range, or negative. */
  private void announce(
      @Nullable Object subject, @Nullable Object target, long position, int end, int number) {
    epochs.thread.muted = true;
    try {
      AccessSite described = AccessSite.REGISTRY.get(number);
      site = number;
      expectedCallee = described.callee;
      if (subject != null && tracer.isActive()) {
        PendingAccess access =
            new PendingAccess(
                this, number, subject, target, position, described.learnType(subject));
        if (end >= 0) {
          access.isRange = true;
          access.end = end;
        }
        begin(access, described);
      }
    } catch (Throwable e) {
      tracer.events.failure = e;
    } finally {
      epochs.thread.muted = false;
    }
  }

  /** Whether it only reads or only writes, and its value is known. */
  private boolean isSimpleAccess(PendingAccess access) {
    AccessKind kind = AccessSite.REGISTRY.get(access.site).kind;
    return kind == AccessKind.READ
        ? access.isReadKnown
        : kind == AccessKind.WRITE && access.isWrittenKnown;
  }

  private void begin(PendingAccess access, AccessSite described) {
    AccessKind kind = described.kind;
    if (tracer.isNoisy && kind != AccessKind.UNLOCK) {
      epochs.perhapsDelay();
    }
    // No switch: its table would be a class to load within the first epoch.
    if (kind == AccessKind.LOCK) {
      pending = access;
    } else if (kind == AccessKind.UNLOCK) {
      epochs.recordLock(access, described, /* isTaken= */ false);
      epochs.endIfOutermost();
    } else if (kind == AccessKind.WAIT) {
      pending = epochs.recordWait(access, described) ? access : null;
    } else if (kind == AccessKind.FORK || kind == AccessKind.JOIN) {
      epochs.end();
    } else if (described.location == LocationKind.COLLECTION) {
      callCollection(access, described);
    } else if (kind.isData()) {
      epochs.open();
      pending = access;
    }
  }

  /** None of its locations is recorded, unless its class is woven and reports for itself. */
  private void callCollection(PendingAccess access, AccessSite described) {
    if (openCalls > 0) {
      epochs.open();
      epochs.add(access);
    }
    if (described.endsEpoch(openCalls > 0)) {
      epochs.end();
    }
  }

  private void finish(int success, boolean threw) {
    PendingAccess access = pending;
    if (access == null) {
      return;
    }
    pending = null;
    epochs.thread.muted = true;
    try {
      AccessSite described = AccessSite.REGISTRY.get(access.site);
      if (described.kind == AccessKind.WAIT) {
        epochs.recordWake(access);
      } else if (described.kind != AccessKind.LOCK) {
        accessed(access, described, success != 0, threw);
      } else if (success != 0) {
        epochs.recordLock(access, described, /* isTaken= */ true);
      }
      epochs.endIfOutermost();
    } catch (Throwable e) {
      tracer.events.failure = e;
    } finally {
      epochs.thread.muted = false;
    }
  }

  private void accessed(
      PendingAccess access, AccessSite described, boolean succeeded, boolean threw) {
    StepCode outcome = threw ? null : AccessOutcome.of(access, described.kind, succeeded);
    boolean mayWrite = described.kind != AccessKind.READ;
    // Code that the access ran first, such as a class's initializer, may have ended the epoch.
    boolean isUnbounded = !epochs.isOpen;
    if (threw || isUnbounded || outcome == StepCode.UNSEEN || !described.hasValues) {
      access.exposes = mayWrite;
      if (isUnbounded) {
        epochs.open();
      }
    } else if (outcome == null) {
      return;
    } else {
      access.step = outcome;
    }
    epochs.add(access);
  }

  private void addStep(StepCode step, @Nullable Object subject, int number) {
    epochs.thread.muted = true;
    try {
      if (tracer.isActive()) {
        PendingAccess access = new PendingAccess(this, number, subject, null, 0, TypeCode.NONE);
        access.step = step;
        epochs.open();
        epochs.add(access);
        epochs.endIfOutermost();
      }
    } catch (Throwable e) {
      tracer.events.failure = e;
    } finally {
      epochs.thread.muted = false;
    }
  }

  private void endEpoch() {
    epochs.thread.muted = true;
    try {
      epochs.end();
    } catch (Throwable e) {
      tracer.events.failure = e;
    } finally {
      epochs.thread.muted = false;
    }
  }
}
