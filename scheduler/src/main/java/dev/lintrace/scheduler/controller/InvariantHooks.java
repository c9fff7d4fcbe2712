package dev.lintrace.scheduler.controller;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.scheduler.boot.BlockingHooks;
import dev.lintrace.scheduler.hook.Hooks;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The hooks for the evaluation of an invariant, which runs alone. Even a method that only reads may
 * remove stale nodes or cache a view, so whatever it writes to the object is undone.
 */
final class InvariantHooks implements Hooks, BlockingHooks {
  private static final int MAX_ITERATIONS = 20_000_000;

  private final ThreadContext context;

  /** The values that its writes have replaced, latest first. */
  private @Nullable ReadSet replaced;

  private int iterations;
  private long clock;

  InvariantHooks(ThreadContext context) {
    this.context = context;
  }

  void undo() {
    for (ReadSet old = replaced; old != null; old = old.earlier()) {
      FieldLayout layout = Objects.requireNonNull(old.layout());
      layout.put(old.owner().object, old.slot(), old.value(), old.reference());
    }
  }

  @Override
  public void access(Object owner, FieldLayout layout, int slot, AccessKind access, int site) {
    TrackedObject tracked = access == AccessKind.READ ? null : context.run.heap.objects.get(owner);
    if (tracked != null && (tracked.external == null || layout.isArray())) {
      replaced =
          layout.isReference(slot)
              ? new ReadSet(tracked, layout, slot, 0, layout.reference(owner, slot), replaced)
              : new ReadSet(tracked, layout, slot, layout.bits(owner, slot), null, replaced);
    }
  }

  @Override
  public boolean holdsLock(Object monitor) {
    return true;
  }

  @Override
  public BlockingHooks blocking() {
    return this;
  }

  @Override
  public void await(Object monitor, long nanos, int site) {
    park(nanos, site);
  }

  @Override
  public void park(long nanos, int site) {
    if (nanos == 0) {
      unsupported("waits for ever", site);
    }
    clock += nanos;
  }

  @Override
  public void sleep(long nanos, int site) {
    clock += nanos;
  }

  @Override
  public boolean isInterrupted(Thread thread, boolean clears, int site) {
    return false;
  }

  @Override
  public int identityHash(Object object, int site) {
    TrackedObject tracked = context.run.heap.objects.get(object);
    return tracked == null || tracked.identityHash == 0
        ? System.identityHashCode(object)
        : tracked.identityHash;
  }

  @Override
  public long clock(int site) {
    return context.clock + clock++;
  }

  @Override
  public void loopHead(int site, int depth, long activation) {
    if (++iterations > MAX_ITERATIONS) {
      unsupported("has gone round loops " + MAX_ITERATIONS + " times", site);
    }
  }

  @Override
  public void unseenRead(String what, int site) {}

  @Override
  public void unsupported(String what, int site) {
    context.next.site = site;
    throw context.giveUp("an invariant " + what);
  }
}
