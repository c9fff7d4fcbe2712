package dev.lintrace.agent.accesses;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.access.LocationKind;
import dev.lintrace.recorder.format.StepCode;
import dev.lintrace.recorder.format.TypeCode;
import org.jspecify.annotations.Nullable;

/**
 * Watches one run of a woven method for the values of its accesses. Each run has a new one, for the
 * reason that {@link EpochBuffer} gives. A failure ends the recording, and never reaches the
 * program.
 *
 * <p>A read overtakes a store only while all stores between them fit the processor's store buffer,
 * which holds some 50 to 110. So {@link #before} and {@link #after} have a short way for the usual
 * access, with as few stores and calls as can be.
 */
final class ValueFrame extends OperandCapture {
  /** Deeper calls share a context. It exceeds the depth of places, which fold recursion. */
  private static final int MAX_DEPTH = 48;

  private final ThreadEpochs bursts;
  private final ValueTracer tracer;
  private final @Nullable ValueFrame caller;

  /** Whether only some writes of the method are woven, so that no burst should last for it. */
  private final boolean isOutside;

  /** The run that this is reported as called by, and its site. */
  private final @Nullable ValueFrame outer;

  private final int outerSite;
  private final int depth;
  private @Nullable Place context;

  ValueFrame(ThreadEpochs bursts, @Nullable ValueFrame caller, boolean isOutside) {
    this.bursts = bursts;
    this.caller = caller;
    this.isOutside = isOutside;
    tracer = bursts.tracer;
    openCalls = bursts.thread.depth();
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
    bursts.setTop(isOutside ? caller : this);
    return this;
  }

  @Override
  boolean isWithinOneStep() {
    return pending != null && tracer.sites.get(pending.site).isOneStep;
  }

  /** The place of one of the method's sites. It may take a lock, so the burst must be over. */
  Place placeOf(int number) {
    if (context == null) {
      context = outer == null ? tracer.root : outer.placeOf(outerSite).asContext();
    }
    return context.child(number, tracer.sites);
  }

  @Override
  AccessKind kindAt(int number) {
    return tracer.sites.get(number).kind;
  }

  @Override
  public void calling(int number) {
    site = number;
    AccessSite call = tracer.sites.get(number);
    expectedCallee = call.callee;
    if (bursts.isOpen() && call.endsEpoch(openCalls > 0)) {
      endBurst();
    }
  }

  @Override
  public void before(@Nullable Object subject, @Nullable Object target, long position, int number) {
    try {
      AccessSite access = tracer.sites.get(number);
      TypeCode type = subject == null ? TypeCode.NONE : access.knownType(subject);
      if (type != TypeCode.NONE && access.isOneStep && bursts.goesOn()) {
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
      PendingAccess sighting = pending;
      if (sighting != null && isPlainToSee(sighting) && bursts.isOpen() && bursts.top() != null) {
        pending = null;
        sighting.step = sighting.isReadKnown ? StepCode.READ : StepCode.WRITE;
        bursts.add(sighting);
      } else {
        finish(success, /* threw= */ false);
      }
    } catch (Throwable e) {
      tracer.events.failure = e;
    }
  }

  @Override
  public void fence(int number) {
    note(StepCode.FENCE, null, number);
  }

  @Override
  public void fresh(Object object) {
    note(StepCode.FRESH, object, PendingAccess.NOWHERE);
  }

  @Override
  public void confined(Object object, int number) {
    note(StepCode.KEPT, object, number);
  }

  @Override
  public void caught() {
    resume();
    finish(0, /* threw= */ true);
  }

  @Override
  public void exit(int number) {
    releaseMonitor(number);
    bursts.setTop(caller);
    if (caller == null && openCalls == 0) {
      endBurst();
    }
  }

  /** The end is that of a range, or negative. */
  private void announce(
      @Nullable Object subject, @Nullable Object target, long position, int end, int number) {
    bursts.thread.muted = true;
    try {
      AccessSite access = tracer.sites.get(number);
      site = number;
      expectedCallee = access.callee;
      if (subject != null && tracer.isActive()) {
        PendingAccess sighting =
            new PendingAccess(this, number, subject, target, position, access.learnType(subject));
        if (end >= 0) {
          sighting.isRange = true;
          sighting.end = end;
        }
        begin(sighting, access);
      }
    } catch (Throwable e) {
      tracer.events.failure = e;
    } finally {
      bursts.thread.muted = false;
    }
  }

  /** Whether it is a read or a write, and no more, of a value that is known. */
  private boolean isPlainToSee(PendingAccess sighting) {
    AccessKind kind = kindAt(sighting.site);
    return kind == AccessKind.READ
        ? sighting.isReadKnown
        : kind == AccessKind.WRITE && sighting.isWrittenKnown;
  }

  private void begin(PendingAccess sighting, AccessSite access)
      throws ReflectiveOperationException {
    AccessKind kind = access.kind;
    if (tracer.isNoisy && kind != AccessKind.UNLOCK) {
      bursts.perhapsDelay();
    }
    // No switch: its table would be a class to load within the first burst.
    if (kind == AccessKind.LOCK) {
      pending = sighting;
    } else if (kind == AccessKind.UNLOCK) {
      LockStepRecorder.hold(bursts, sighting, access, /* isTaken= */ false);
      bursts.endIfAlone();
    } else if (kind == AccessKind.WAIT) {
      pending = LockStepRecorder.await(bursts, sighting, access) ? sighting : null;
    } else if (kind == AccessKind.FORK || kind == AccessKind.JOIN) {
      bursts.end();
    } else if (access.location == LocationKind.COLLECTION) {
      callCollection(sighting, access);
    } else if (kind.isData()) {
      bursts.open();
      pending = sighting;
    }
  }

  /** None of its locations is recorded, unless its class is woven and reports for itself. */
  private void callCollection(PendingAccess sighting, AccessSite access) {
    if (openCalls > 0) {
      bursts.open();
      bursts.add(sighting);
    }
    if (access.endsEpoch(openCalls > 0)) {
      bursts.end();
    }
  }

  private void finish(int success, boolean threw) {
    PendingAccess sighting = pending;
    if (sighting == null) {
      return;
    }
    pending = null;
    bursts.thread.muted = true;
    try {
      AccessSite access = tracer.sites.get(sighting.site);
      if (access.kind == AccessKind.WAIT) {
        LockStepRecorder.wake(bursts, sighting);
      } else if (access.kind != AccessKind.LOCK) {
        accessed(sighting, access, success != 0, threw);
      } else if (success != 0) {
        LockStepRecorder.hold(bursts, sighting, access, /* isTaken= */ true);
      }
      bursts.endIfAlone();
    } catch (Throwable e) {
      tracer.events.failure = e;
    } finally {
      bursts.thread.muted = false;
    }
  }

  private void accessed(
      PendingAccess sighting, AccessSite access, boolean succeeded, boolean threw) {
    AccessOutcome outcome =
        threw ? AccessOutcome.NOTHING : AccessOutcome.of(sighting, access.kind, succeeded);
    boolean mayWrite = access.kind != AccessKind.READ;
    // Code that the access ran first, such as a class's initializer, may have ended the burst.
    boolean isUnbounded = !bursts.isOpen();
    if (threw || isUnbounded || outcome == AccessOutcome.UNKNOWN_WRITE || !access.hasValues) {
      sighting.exposes = mayWrite;
      if (isUnbounded) {
        bursts.open();
      }
    } else if (outcome == AccessOutcome.NOTHING) {
      return;
    } else {
      sighting.step = outcome.step;
    }
    bursts.add(sighting);
  }

  private void note(StepCode step, @Nullable Object subject, int number) {
    bursts.thread.muted = true;
    try {
      if (tracer.isActive()) {
        PendingAccess sighting = new PendingAccess(this, number, subject);
        sighting.step = step;
        bursts.open();
        bursts.add(sighting);
        bursts.endIfAlone();
      }
    } catch (Throwable e) {
      tracer.events.failure = e;
    } finally {
      bursts.thread.muted = false;
    }
  }

  private void endBurst() {
    bursts.thread.muted = true;
    try {
      bursts.end();
    } catch (Throwable e) {
      tracer.events.failure = e;
    } finally {
      bursts.thread.muted = false;
    }
  }
}
