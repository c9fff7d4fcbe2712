package dev.lintrace.scheduler.controller;

import dev.lintrace.instrument.runtime.FieldLayout;
import dev.lintrace.scheduler.schedule.Footprint;
import org.jspecify.annotations.Nullable;

/**
 * The shared slots that a thread has seen without changing them, latest first.
 *
 * @param layout null for a negative slot
 * @param value the slot's bits, or the name of the reference
 */
record ReadSet(
    TrackedObject owner,
    @Nullable FieldLayout layout,
    int slot,
    long value,
    @Nullable Object reference,
    @Nullable ReadSet earlier) {

  /** Whether each slot, back to an earlier list, still holds what was seen. */
  @SuppressWarnings("ReferenceEquality")
  static boolean areCurrent(@Nullable ReadSet latest, @Nullable ReadSet end) {
    for (ReadSet read = latest; read != null && read != end; read = read.earlier) {
      if (!read.isCurrent()) {
        return false;
      }
    }
    return true;
  }

  /** A copy of the entries that were added since an earlier list. */
  @SuppressWarnings("ReferenceEquality")
  static @Nullable ReadSet since(@Nullable ReadSet latest, @Nullable ReadSet end) {
    ReadSet copy = null;
    for (ReadSet read = latest; read != null && read != end; read = read.earlier) {
      copy = new ReadSet(read.owner, read.layout, read.slot, read.value, read.reference, copy);
    }
    return copy;
  }

  static void addTo(Footprint footprint, @Nullable ReadSet latest) {
    for (ReadSet read = latest; read != null; read = read.earlier) {
      footprint.read(read.owner.location(read.slot));
    }
  }

  static void addTo(IncrementalHash hash, @Nullable ReadSet latest) {
    for (ReadSet read = latest; read != null; read = read.earlier) {
      hash.fold(IncrementalHash.of(read.owner.location(read.slot), read.value));
    }
  }

  private boolean isCurrent() {
    if (layout == null) {
      return owner.extra(slot) == value;
    }
    return layout.isReference(slot)
        ? layout.reference(owner.object, slot) == reference
        : layout.bits(owner.object, slot) == value;
  }
}
