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
  }

  private final ExternalSorter sorter;
  private final long[] row = new long[WIDTH];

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
    Scan scan = new Scan(budget, isExposedField, usages);
    sorter.forEach(scan::take);
    scan.endOwner();
  }

  private static final class Scan {
    private final TimeCheck time;
    private final IntPredicate isExposedField;
    private final ObjLongConsumer<LocationUsage> usages;
    private Int2ObjectMap<Uses> slots = new Int2ObjectLinkedOpenHashMap<>(FEW_SLOTS);
    private long owner;
    private boolean fresh;
    private int holder;
    private boolean exposed;

    Scan(Budget budget, IntPredicate isExposedField, ObjLongConsumer<LocationUsage> usages) {
      this.time = new TimeCheck(budget);
      this.isExposedField = isExposedField;
      this.usages = usages;
    }

    void take(long[] row) {
      time.countEvent();
      if (row[OWNER] != owner) {
        endOwner();
        owner = row[OWNER];
      }
      if (row[FACT] == FRESH) {
        fresh = true;
      } else if (row[FACT] == KEPT) {
        holder = (int) row[SLOT];
        exposed |= isExposedField.test((int) row[SLOT]);
      } else if (row[FACT] == EXPOSED && row[SLOT] == SlotCodes.WHOLE) {
        exposed = true;
      } else {
        note(slots.computeIfAbsent((int) row[SLOT], slot -> new Uses()), row[FACT], row[TIMESTAMP]);
      }
    }

    private static void note(Uses uses, long fact, long timestamp) {
      if (fact == EXPOSED) {
        uses.exposed = true;
        return;
      }
      uses.first = Math.min(uses.first, timestamp);
      uses.last = Math.max(uses.last, timestamp);
      uses.isLock |= fact == LOCKED;
      if (fact != WRITTEN) {
        uses.lastRead = Math.max(uses.lastRead, timestamp);
      }
    }

    void endOwner() {
      for (Int2ObjectMap.Entry<Uses> slot : slots.int2ObjectEntrySet()) {
        Uses uses = slot.getValue();
        if (uses.first <= uses.last) {
          MemoryLocation location = new MemoryLocation(owner, slot.getIntKey());
          boolean open = isExposed(location.slot(), uses);
          usages.accept(
              new LocationUsage(location, holder, fresh, open, uses.lastRead, uses.last),
              uses.first);
        }
      }
      slots = new Int2ObjectLinkedOpenHashMap<>(FEW_SLOTS);
      fresh = false;
      holder = 0;
      exposed = false;
    }

    private boolean isExposed(int slot, Uses uses) {
      if (exposed || uses.exposed) {
        return true;
      }
      return SlotCodes.isField(slot) ? isExposedField.test(slot) : holder == 0 && !uses.isLock;
    }
  }
}
