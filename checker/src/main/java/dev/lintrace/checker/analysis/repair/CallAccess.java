package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryLocation;

/**
 * One recorded access.
 *
 * @param order its position in the trace's global order
 */
record CallAccess(EventKind kind, long owner, int slot, int place, long order) {

  MemoryLocation location() {
    return new MemoryLocation(owner, slot);
  }
}
