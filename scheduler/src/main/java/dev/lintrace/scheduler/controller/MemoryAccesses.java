package dev.lintrace.scheduler.controller;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.scheduler.schedule.Step;
import org.jspecify.annotations.Nullable;

/**
 * One thread's accesses to fields and elements. No other thread runs during one, so looking at the
 * slot before and after tells what it read and wrote.
 */
final class MemoryAccesses {
  private final ThreadContext context;
  private final ExecutionContext run;

  /** Null unless an access is under way that needs a second look. */
  private @Nullable TrackedObject owner;

  private FieldLayout layout = FieldLayout.ofInstances(Object.class);
  private AccessKind access = AccessKind.READ;
  private int slot;
  private int site;
  private long oldBits;
  private @Nullable Object oldReference;

  MemoryAccesses(ThreadContext context) {
    this.context = context;
    run = context.run;
  }

  void before(Object object, FieldLayout itsLayout, int itsSlot, AccessKind kind, int itsSite) {
    TrackedObject tracked = run.heap.find(object, context);
    if (isPrivate(tracked)) {
      context.stepInvisibly(itsSite);
      if (kind == AccessKind.READ) {
        return;
      }
    } else {
      context.step(
          kind == AccessKind.READ ? PendingStep.Kind.READ : PendingStep.Kind.WRITE,
          tracked,
          itsSlot,
          itsSite);
    }
    owner = tracked;
    layout = itsLayout;
    slot = itsSlot;
    access = kind;
    site = itsSite;
    oldReference = reference(tracked);
    oldBits = bits(tracked);
  }

  void after() {
    TrackedObject tracked = owner;
    if (tracked == null) {
      return;
    }
    owner = null;
    Object reference = access == AccessKind.READ ? oldReference : reference(tracked);
    long bits = access == AccessKind.READ ? oldBits : bits(tracked);
    boolean isChanged = reference != oldReference || bits != oldBits;
    if (!isPrivate(tracked)) {
      afterShared(tracked, reference, bits, isChanged);
    } else if (tracked != context.self) {
      if (isChanged) {
        context.loops.changed(tracked);
      }
    } else if (bits != oldBits) {
      context.seeds.replace(slot, oldBits, bits);
      context.loops.forget();
    }
  }

  private void afterShared(
      TrackedObject tracked, @Nullable Object now, long bits, boolean isChanged) {
    long location = tracked.location(slot);
    run.digest(location);
    long old = valueOf(oldReference, oldBits, access != AccessKind.WRITE);
    if (isChanged) {
      run.heap.hash.replace(location, old, valueOf(now, bits, true));
      context.changed();
    } else {
      if (access == AccessKind.WRITE) {
        valueOf(now, bits, true);
      }
      context.addToReadSet(tracked, layout, slot, old, oldReference);
    }
    if (isChanged || access == AccessKind.WRITE) {
      run.lastFootprint.write(location);
      context.record(Step.Kind.WRITE, tracked, slot, site);
    } else {
      run.lastFootprint.read(location);
      context.record(Step.Kind.READ, tracked, slot, site);
    }
  }

  /** A value of a shared slot as a state holds it, which the thread may come to know. */
  private long valueOf(@Nullable Object reference, long bits, boolean isObserved) {
    if (reference == null) {
      if (isObserved) {
        context.observe(bits);
      }
      return bits;
    }
    int lookups = context.lookups;
    TrackedObject value = run.heap.share(reference, context);
    if (isObserved) {
      context.observe(value.name + value.finals);
    } else {
      // What a write overwrites must not show in the names that the thread gives later.
      context.lookups = lookups;
    }
    return value.name;
  }

  /** The JDK keeps seeds and what a thread is parked for in fields of the thread. */
  private boolean isPrivate(TrackedObject tracked) {
    return tracked.confinedTo != null || tracked == context.self;
  }

  private @Nullable Object reference(TrackedObject tracked) {
    return layout.isReference(slot) ? layout.reference(tracked.object, slot) : null;
  }

  private long bits(TrackedObject tracked) {
    return layout.isReference(slot) ? 0 : layout.bits(tracked.object, slot);
  }
}
