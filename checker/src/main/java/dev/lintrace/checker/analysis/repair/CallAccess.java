package dev.lintrace.checker.analysis.repair;

import dev.lintrace.checker.trace.event.EventKind;

/**
 * One recorded access.
 *
 * @param order its position in the trace's global order
 */
record CallAccess(EventKind action, long owner, int slot, int place, long order) {
  boolean isLock() {
    return isLock(action);
  }

  static boolean isLock(EventKind action) {
    return switch (action) {
      case ACQUIRE, RELEASE, ACQUIRE_SHARED, RELEASE_SHARED -> true;
      default -> false;
    };
  }

  /** Whether it conflicts with reads too. */
  boolean writes() {
    return switch (action) {
      case WRITE, ACQUIRE, RELEASE, BEGIN_WRITE, END_WRITE -> true;
      default -> false;
    };
  }

  Location location() {
    return new Location(owner, slot);
  }

  record Location(long owner, int slot) {}
}
