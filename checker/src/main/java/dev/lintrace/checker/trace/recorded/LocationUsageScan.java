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
 * <p>A field is exposed if a note says so. An array or an atomic is exposed unless a field keeps
 * it, and no exposed one does. Any location is exposed if an event says so.
 */
final class LocationUsageScan {
  private static final int OWNER = 0;
  private static final int SLOT = 1;
  private static final int FACT = 2;
  private static final int TICKET = 3;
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

  private final StampSorter sorter;
  private final long[] row = new long[WIDTH];

  LocationUsageScan(BlockStore store) {
    sorter = new StampSorter(store, WIDTH, StampSorter.ROWS_A_RUN);
  }

  /** The ticket is the first of the burst. */
  void used(long owner, int slot, EventKind kind, long ticket) {
    add(owner, slot, kind.isLock() ? LOCKED : kind.reads() ? READ : WRITTEN, ticket);
  }

  /** The slot is that of the field, of some other object, which keeps the owner to itself. */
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

  private void add(long owner, int slot, int fact, long ticket) {
    row[OWNER] = owner;
    row[SLOT] = slot;
    row[FACT] = fact;
    row[TICKET] = ticket;
    sorter.add(row);
  }

  /** Ends the filling, and gives each location that was used, with its first burst. */
  void finish(Budget budget, IntPredicate isExposedField, ObjLongConsumer<LocationUsage> lives) {
    sorter.finish();
    Scan scan = new Scan(budget, isExposedField, lives);
    sorter.forEach(scan::take);
    scan.endOwner();
  }

  private static final class Scan {
    private final TimeCheck time;
    private final IntPredicate isExposedField;
    private final ObjLongConsumer<LocationUsage> lives;
    private Int2ObjectMap<Uses> slots = new Int2ObjectLinkedOpenHashMap<>(FEW_SLOTS);
    private long owner;
    private boolean fresh;
    private int keeper;
    private boolean exposed;

    Scan(Budget budget, IntPredicate isExposedField, ObjLongConsumer<LocationUsage> lives) {
      this.time = new TimeCheck(budget);
      this.isExposedField = isExposedField;
      this.lives = lives;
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
        keeper = (int) row[SLOT];
        exposed |= isExposedField.test((int) row[SLOT]);
      } else if (row[FACT] == EXPOSED && row[SLOT] == SlotCodes.WHOLE) {
        exposed = true;
      } else {
        note(slots.computeIfAbsent((int) row[SLOT], slot -> new Uses()), row[FACT], row[TICKET]);
      }
    }

    private static void note(Uses uses, long fact, long ticket) {
      if (fact == EXPOSED) {
        uses.exposed = true;
        return;
      }
      uses.first = Math.min(uses.first, ticket);
      uses.last = Math.max(uses.last, ticket);
      uses.isLock |= fact == LOCKED;
      if (fact != WRITTEN) {
        uses.lastRead = Math.max(uses.lastRead, ticket);
      }
    }

    void endOwner() {
      for (Int2ObjectMap.Entry<Uses> slot : slots.int2ObjectEntrySet()) {
        Uses uses = slot.getValue();
        if (uses.first <= uses.last) {
          MemoryLocation address = new MemoryLocation(owner, slot.getIntKey());
          boolean open = isExposed(address.slot(), uses);
          lives.accept(
              new LocationUsage(address, keeper, fresh, open, uses.lastRead, uses.last),
              uses.first);
        }
      }
      slots = new Int2ObjectLinkedOpenHashMap<>(FEW_SLOTS);
      fresh = false;
      keeper = 0;
      exposed = false;
    }

    private boolean isExposed(int slot, Uses uses) {
      if (exposed || uses.exposed) {
        return true;
      }
      return SlotCodes.isField(slot) ? isExposedField.test(slot) : keeper == 0 && !uses.isLock;
    }
  }
}
