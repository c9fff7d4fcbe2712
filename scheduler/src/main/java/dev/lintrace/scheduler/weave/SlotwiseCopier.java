package dev.lintrace.scheduler.weave;

import dev.lintrace.instrument.access.AccessKind;
import dev.lintrace.instrument.runtime.FieldLayout;
import java.lang.reflect.Array;

/**
 * SlotwiseCopier arrays and clones one slot at a time, since the JVM's own copies are not atomic.
 */
final class SlotwiseCopier {
  private final FrameStack thread;

  SlotwiseCopier(FrameStack thread) {
    this.thread = thread;
  }

  @SuppressWarnings("ReferenceEquality")
  void copy(ControlledFrame frame, Object source, int from, Object target, int to, int count) {
    try (FrameStack off = thread.suspend(frame)) {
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
  void refillClone(ControlledFrame frame, Object original, Object clone) {
    try (FrameStack off = thread.suspend(frame)) {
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
}
