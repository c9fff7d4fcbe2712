package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.LocationUsage;
import dev.lintrace.checker.trace.event.MemoryLocation;
import dev.lintrace.recorder.format.SlotCodes;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.function.IntPredicate;
import java.util.function.ObjLongConsumer;

/**
 * Finds the {@link LocationUsage} of each location, from facts in any order. They are sorted by
 * owner, so the heap holds the locations of one owner at a time.
 *
 * <p>A field is exposed if a note says so. An array or an atomic is exposed unless a field holds
 * it, and no exposed field does. Any location is exposed if an event says so.
 */
final class LocationUsageScan {
  private static final int OWNER = 0;
  private static final int SLOT = 1;
  private static final int FACT = 2;
  private static final int TIMESTAMP = 3;
  private static final int WIDTH = 4;

  private static final int READ = 0;
  private static final int WRITTEN = 1;
  private static final int LOCKED = 2;
  private static final int FRESH = 3;
  private static final int KEPT = 4;
  private static final int EXPOSED = 5;

  private static final int FEW_SLOTS = 4;

  private static final class Uses {
    long first = Long.MAX_VALUE;
    long lastRead = Long.MIN_VALUE;
    long last = Long.MIN_VALUE;
    boolean isLock;
    boolean exposed;

    void add(long fact, long timestamp) {
      if (fact == EXPOSED) {
        exposed = true;
        return;
      }
      first = Math.min(first, timestamp);
      last = Math.max(last, timestamp);
      isLock |= fact == LOCKED;
      if (fact != WRITTEN) {
        lastRead = Math.max(lastRead, timestamp);
      }
    }
  }

  private final ExternalSorter sorter;
  private final long[] row = new long[WIDTH];

  // What the rows so far say of the owner that is being scanned.
  private long owner;
  private Int2ObjectMap<Uses> slots = new Int2ObjectLinkedOpenHashMap<>(FEW_SLOTS);
  private boolean fresh;
  private int holder;
  private boolean exposed;

  LocationUsageScan(BlockStore store) {
    sorter = new ExternalSorter(store, WIDTH, ExternalSorter.ROWS_A_RUN);
  }

  /** The timestamp is that of the epoch's beginning. */
  void used(long owner, int slot, EventKind kind, long timestamp) {
    add(owner, slot, kind.isLock() ? LOCKED : kind.reads() ? READ : WRITTEN, timestamp);
  }

  /** The owner can be reached only through this field of some other object. */
  void kept(long owner, int slot) {
    add(owner, slot, KEPT, 0);
  }

  void fresh(long owner) {
    add(owner, SlotCodes.WHOLE, FRESH, 0);
  }

  /** The slot {@code WHOLE} stands for all of the owner's. */
  void exposed(long owner, int slot) {
    add(owner, slot, EXPOSED, 0);
  }

  private void add(long owner, int slot, int fact, long timestamp) {
    row[OWNER] = owner;
    row[SLOT] = slot;
    row[FACT] = fact;
    row[TIMESTAMP] = timestamp;
    sorter.add(row);
  }

  /** Ends the filling, and gives each location that was used, with its first epoch. */
  void finish(Budget budget, IntPredicate isExposedField, ObjLongConsumer<LocationUsage> usages) {
    sorter.finish();
    TimeCheck time = new TimeCheck(budget);
    sorter.forEach(
        next -> {
          time.countEvent();
          if (next[OWNER] != owner) {
            endOwner(isExposedField, usages);
            owner = next[OWNER];
          }
          take((int) next[SLOT], next[FACT], next[TIMESTAMP], isExposedField);
        });
    endOwner(isExposedField, usages);
  }

  private void take(int slot, long fact, long timestamp, IntPredicate isExposedField) {
    if (fact == FRESH) {
      fresh = true;
    } else if (fact == KEPT) {
      holder = slot;
      exposed |= isExposedField.test(slot);
    } else if (fact == EXPOSED && slot == SlotCodes.WHOLE) {
      exposed = true;
    } else {
      slots.computeIfAbsent(slot, absent -> new Uses()).add(fact, timestamp);
    }
  }

  private void endOwner(IntPredicate isExposedField, ObjLongConsumer<LocationUsage> usages) {
    for (Int2ObjectMap.Entry<Uses> entry : slots.int2ObjectEntrySet()) {
      Uses uses = entry.getValue();
      if (uses.first <= uses.last) {
        int slot = entry.getIntKey();
        boolean isExposed =
            exposed
                || uses.exposed
                || (SlotCodes.isField(slot)
                    ? isExposedField.test(slot)
                    : holder == 0 && !uses.isLock);
        MemoryLocation at = new MemoryLocation(owner, slot);
        usages.accept(
            new LocationUsage(at, holder, fresh, isExposed, uses.lastRead, uses.last), uses.first);
      }
    }
    slots = new Int2ObjectLinkedOpenHashMap<>(FEW_SLOTS);
    fresh = false;
    holder = 0;
    exposed = false;
  }
}
