package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.MemoryLocation;
import dev.lintrace.recorder.format.StepCode;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import org.jspecify.annotations.Nullable;

/** One thread's exclusive locks. Only the first taking and the last release are accesses. */
final class HeldLocks {
  private final Object2IntMap<MemoryLocation> depths = new Object2IntOpenHashMap<>(0);
  private final LocationUsageScan usages;

  /** The depth of the lock that the thread has given up to wait, which it regains on waking. */
  private int givenUp;

  HeldLocks(LocationUsageScan usages) {
    this.usages = usages;
  }

  /** What a step does to its lock: {@code ACQUIRE}, {@code RELEASE}, or null for nothing. */
  @Nullable EventKind apply(StepCode step, MemoryLocation lock) {
    int before = depths.getInt(lock);
    if (before == 0 && (step == StepCode.UNLOCK || step == StepCode.WAIT)) {
      // Unwoven code took it, or another thread did, or it is a held one under another name.
      usages.exposed(lock.owner(), lock.slot());
      exposeAll();
    }
    int after =
        switch (step) {
          case LOCK -> before + 1;
          case WAKE -> before + givenUp;
          case UNLOCK -> Math.max(0, before - 1);
          default -> 0;
        };
    givenUp = step == StepCode.WAIT ? before : 0;
    if (after == 0) {
      depths.removeInt(lock);
      return before == 0 ? null : EventKind.RELEASE;
    }
    depths.put(lock, after);
    return before == 0 ? EventKind.ACQUIRE : null;
  }

  /** Unwoven code runs, and may wait on any lock that the thread holds. */
  void exposeAll() {
    if (!depths.isEmpty()) {
      depths.keySet().forEach(lock -> usages.exposed(lock.owner(), lock.slot()));
    }
  }
}
