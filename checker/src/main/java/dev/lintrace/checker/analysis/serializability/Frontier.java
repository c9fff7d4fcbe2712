package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.analysis.serializability.EdgeEndpoint.Transaction;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.Conflicts;
import dev.lintrace.checker.trace.event.EventKind;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.List;

/**
 * The accesses that a later one may have to follow: for each location a list of writes and one of
 * reads, newest first. A write replaces all that ended before it began.
 *
 * <p>Accesses are appended to one array. When it is full, those that can still be on a cycle are
 * copied to a fresh one with as much room again, which takes constant time for each access.
 */
final class Frontier {
  static final String OUT_OF_ROOM =
      "a call that stayed open for long precedes more locations than fit the heap; raise -Xmx, or"
          + " record a shorter run";

  /** The end of a list, and the slot of a free cell. No access has this index. */
  static final int NONE = 0;

  private static final EventKind[] ACTIONS = EventKind.values();

  // An access is five longs. The last three hold two ints each.
  private static final int TRANSACTION = 0;
  private static final int EVENT = 1;
  private static final int THREAD_AND_NEXT = 2;
  private static final int METHOD_AND_CALLER = 3;
  private static final int ACTION_AND_PLACE = 4;
  private static final int ACCESS = 5;

  // A location is three: its owner, its slot with a mark that the cell is taken, and its lists.
  private static final int OWNER = 0;
  private static final int SLOT = 1;
  private static final int WRITES_AND_READS = 2;
  private static final int CELL = 3;

  private final List<ThreadTransactions> strands;
  private final LastUses lifetimes;
  private final int least;
  private final int most;
  private long[] accesses = {};
  private long[] cells = {};

  // What the last collection emptied, if that was small. Fresh memory is slow to touch.
  private long[] spareAccesses = {};
  private long[] spareCells = {};

  private int cellCount;
  private int free;
  private long lists;

  /** Has room for between so many accesses. */
  Frontier(List<ThreadTransactions> strands, LastUses lifetimes, int least, int most) {
    this.strands = strands;
    this.lifetimes = lifetimes;
    this.least = least;
    this.most = most;
    allocate(least);
  }

  /** The location's cell, with room for one more access. It holds until the next call. */
  int locate(long owner, int slot, long now) {
    if (free == accesses.length) {
      collect(now);
    }
    return find(owner, pack(1, slot));
  }

  int writes(int cell) {
    return high(cells[cell + WRITES_AND_READS]);
  }

  int reads(int cell) {
    return (int) cells[cell + WRITES_AND_READS];
  }

  int next(int access) {
    return (int) accesses[access + THREAD_AND_NEXT];
  }

  ThreadTransactions strand(int access) {
    return strands.get(high(accesses[access + THREAD_AND_NEXT]));
  }

  long transaction(int access) {
    return accesses[access + TRANSACTION];
  }

  EdgeEndpoint touch(int access, long owner, int slot) {
    long call = accesses[access + METHOD_AND_CALLER];
    long what = accesses[access + ACTION_AND_PLACE];
    boolean isCall = (high(what) & 1) == 1;
    Transaction transaction =
        new Transaction(strand(access).thread, transaction(access), isCall, high(call), (int) call);
    EventKind action = ACTIONS[high(what) >> 1];
    return new EdgeEndpoint(transaction, action, owner, slot, (int) what, accesses[access + EVENT]);
  }

  /** Adds an access that lasted from one event to another, or to the same. */
  @SuppressWarnings("EnumOrdinal") // It is only ever an index into ACTIONS.
  void add(
      int cell,
      long owner,
      int slot,
      ThreadTransactions by,
      EventKind action,
      int place,
      long from,
      long to) {
    int writes = writes(cell);
    int reads = reads(cell);
    int next;
    if (Conflicts.writes(action)) {
      next = from == to ? NONE : since(writes, from);
      reads = from == to ? NONE : since(reads, from);
      writes = free;
    } else {
      next = reads != NONE && strand(reads) == by ? next(reads) : reads;
      reads = free;
    }
    accesses[free + TRANSACTION] = by.began;
    accesses[free + EVENT] = to;
    accesses[free + THREAD_AND_NEXT] = pack(by.thread, next);
    accesses[free + METHOD_AND_CALLER] = pack(by.method, by.place);
    accesses[free + ACTION_AND_PLACE] = pack(action.ordinal() << 1 | (by.isCall ? 1 : 0), place);
    free += ACCESS;
    fill(cell, owner, pack(1, slot), pack(writes, reads));
  }

  /** Cuts off the accesses that ended before an event. */
  private int since(int list, long event) {
    int last = NONE;
    for (int at = list; at != NONE && accesses[at + EVENT] > event; at = next(at)) {
      last = at;
    }
    if (last == NONE) {
      return NONE;
    }
    link(last, NONE);
    return list;
  }

  private void collect(long now) {
    int live = 0;
    for (int cell = 0; cell < cells.length; cell += CELL) {
      if (cells[cell + SLOT] != NONE) {
        boolean isUsedAgain = lifetimes.mayBeUsed(cells[cell + OWNER], now);
        int writes = isUsedAgain ? prune(writes(cell)) : NONE;
        int reads = isUsedAgain ? prune(reads(cell)) : NONE;
        cells[cell + WRITES_AND_READS] = pack(writes, reads);
        live += length(writes) + length(reads);
      }
    }
    if (live > most - most / 4 - 1) {
      throw new Budget.Exhausted(OUT_OF_ROOM);
    }
    long[] oldAccesses = accesses;
    long[] oldCells = cells;
    // Room comes in steps, so that the spare arrays mostly fit.
    int step = least / 8 + 1;
    allocate(Math.min(most, least + (2 * live + step - 1) / step * step));
    for (int cell = 0; cell < oldCells.length; cell += CELL) {
      long heads = oldCells[cell + WRITES_AND_READS];
      if (heads != NONE) {
        long owner = oldCells[cell + OWNER];
        long slot = oldCells[cell + SLOT];
        long copied = pack(copy(oldAccesses, high(heads)), copy(oldAccesses, (int) heads));
        fill(find(owner, slot), owner, slot, copied);
      }
    }
    if (oldAccesses.length <= 2L * least * ACCESS) {
      spareAccesses = oldAccesses;
      spareCells = oldCells;
    }
  }

  /** Keeps each thread's newest access, if an open transaction reaches it. */
  private int prune(int list) {
    lists++;
    int first = NONE;
    int last = NONE;
    for (int at = list; at != NONE; at = next(at)) {
      ThreadTransactions strand = strand(at);
      if (strand.listed != lists && TransactionClocks.isReached(strand, transaction(at))) {
        link(last, at);
        first = first == NONE ? at : first;
        last = at;
      }
      strand.listed = lists;
    }
    link(last, NONE);
    return first;
  }

  private int length(int list) {
    int length = 0;
    for (int at = list; at != NONE; at = next(at)) {
      length++;
    }
    return length;
  }

  private int copy(long[] old, int list) {
    int first = list == NONE ? NONE : free;
    for (int at = list; at != NONE; ) {
      System.arraycopy(old, at, accesses, free, ACCESS);
      at = next(free);
      link(free, at == NONE ? NONE : free + ACCESS);
      free += ACCESS;
    }
    return first;
  }

  /** Linking from {@link #NONE} is harmless: that access is never read. */
  private void link(int access, int next) {
    accesses[access + THREAD_AND_NEXT] = pack(high(accesses[access + THREAD_AND_NEXT]), next);
  }

  private void allocate(int room) {
    free = ACCESS;
    cellCount = room + room / 2 + 1;
    boolean fits = spareAccesses.length == (room + 1) * ACCESS;
    accesses = fits ? spareAccesses : new long[(room + 1) * ACCESS];
    cells = fits ? spareCells : new long[cellCount * CELL];
    if (fits) {
      Arrays.fill(cells, NONE);
    }
    spareAccesses = new long[0];
    spareCells = spareAccesses;
  }

  private int find(long owner, long slot) {
    long hash = HashCommon.murmurHash3(owner * 1_000_003 + slot) >>> 32;
    int cell = (int) ((hash * cellCount) >>> 32) * CELL;
    while (cells[cell + SLOT] != NONE
        && (cells[cell + SLOT] != slot || cells[cell + OWNER] != owner)) {
      cell = cell + CELL == cells.length ? 0 : cell + CELL;
    }
    return cell;
  }

  private void fill(int cell, long owner, long slot, long heads) {
    cells[cell + OWNER] = owner;
    cells[cell + SLOT] = slot;
    cells[cell + WRITES_AND_READS] = heads;
  }

  private static long pack(int high, int low) {
    return (long) high << 32 | Integer.toUnsignedLong(low);
  }

  private static int high(long pair) {
    return (int) (pair >> 32);
  }
}
