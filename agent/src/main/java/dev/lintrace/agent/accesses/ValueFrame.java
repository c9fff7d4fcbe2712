package dev.lintrace.agent.accesses;

import dev.lintrace.agent.accesses.Semantics.Operation;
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

  /** How many traced calls were open when the method was entered. */
  private final int openCalls;

  /** The run that this is reported as called by, and its site. */
  private final @Nullable ValueFrame outer;

  private final int outerSite;
  private final int depth;
  private @Nullable Place context;

  /** The latest site, and the method that it calls until that is entered. */
  private int site;

  private @Nullable String awaited;

  private @Nullable Object monitor;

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

  /** Whether a method of the JDK that is entered now does this method's work. */
  @SuppressWarnings({"ReferenceEquality", "StringEquality"}) // Both are interned.
  boolean leadsTo(String signature) {
    // What the JDK runs during one instruction, such as the linking of a handle, is its own affair.
    if (pending != null && tracer.sites.get(pending.site).effect.isOneInstruction()) {
      return false;
    } else if (signature == awaited) {
      awaited = null;
      return true;
    }
    return bursts.thread.depth() > openCalls || signature.isEmpty();
  }

  /** The place of one of the method's sites. It may take a lock, so the burst must be over. */
  Place placeOf(int number) {
    if (context == null) {
      context = outer == null ? tracer.root : outer.placeOf(outerSite).asContext();
    }
    return context.child(number, tracer.sites);
  }

  @Override
  Operation operationAt(int number) {
    return tracer.sites.get(number).semantics.operation();
  }

  @Override
  public void holding(Object object, int number) {
    monitor = object;
    before(object, null, 0, number);
    after(1);
  }

  @Override
  public void calling(int number) {
    site = number;
    awaited = tracer.sites.get(number).callee;
    if (bursts.isOpen() && BlockingCalls.include(awaited, openCalls > 0)) {
      endBurst();
    }
  }

  @Override
  public void before(@Nullable Object subject, @Nullable Object target, long position, int number) {
    try {
      AccessSite access = tracer.sites.get(number);
      TypeCode type = subject == null ? TypeCode.NONE : access.knownType(subject);
      if (type != TypeCode.NONE && access.effect.isOneInstruction() && bursts.goesOn()) {
        site = number;
        awaited = null;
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
  public void afterExchange(@Nullable Object found, @Nullable Object expected) {
    after(found == expected ? 1 : 0);
  }

  @Override
  public void afterExchange(long foundBits, long expectedBits) {
    after(foundBits == expectedBits ? 1 : 0);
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
  public void kept(Object object, int number) {
    note(StepCode.KEPT, object, number);
  }

  @Override
  public void caught() {
    resume();
    finish(0, /* threw= */ true);
  }

  @Override
  public void exit(int number) {
    Object object = monitor;
    if (object != null) {
      monitor = null;
      before(object, null, 0, number);
    }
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
      awaited = access.callee;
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
    Operation operation = operationAt(sighting.site);
    return operation == Operation.READ
        ? sighting.isReadKnown
        : operation == Operation.WRITE && sighting.isWrittenKnown;
  }

  private void begin(PendingAccess sighting, AccessSite access)
      throws ReflectiveOperationException {
    Effect effect = access.effect;
    if (tracer.isNoisy && effect != Effect.RELEASE) {
      bursts.perhapsDelay();
    }
    // No switch: its table would be a class to load within the first burst.
    if (effect == Effect.ACQUIRE) {
      pending = sighting;
    } else if (effect == Effect.RELEASE) {
      LockSteps.hold(bursts, sighting, access, /* isTaken= */ false);
      bursts.endIfAlone();
    } else if (effect == Effect.WAIT) {
      pending = LockSteps.await(bursts, sighting, access) ? sighting : null;
    } else if (effect == Effect.FORK || effect == Effect.JOIN) {
      bursts.end();
    } else if (access.target == Target.COLLECTION) {
      callCollection(sighting, access);
    } else if (effect.endsAfterwards) {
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
    if (BlockingCalls.include(access.callee, openCalls > 0)) {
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
      if (access.effect == Effect.WAIT) {
        LockSteps.wake(bursts, sighting);
      } else if (access.effect != Effect.ACQUIRE) {
        accessed(sighting, access, success != 0, threw);
      } else if (success != 0) {
        LockSteps.hold(bursts, sighting, access, /* isTaken= */ true);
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
    Operation operation = access.semantics.operation();
    AccessOutcome outcome =
        threw ? AccessOutcome.NOTHING : AccessOutcome.of(sighting, operation, succeeded);
    boolean mayWrite = access.effect != Effect.READ && access.effect != Effect.READING;
    // Code that the access ran first, such as a class's initializer, may have ended the burst.
    boolean isUnbounded = !bursts.isOpen();
    if (threw
        || isUnbounded
        || outcome == AccessOutcome.UNKNOWN_WRITE
        || operation == Operation.NONE) {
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
