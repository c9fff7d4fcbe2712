package dev.lintrace.checker.graph;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.EventKind;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * The order of conflicting accesses: tells, for each access of a stream, which earlier ones it must
 * follow. Two accesses conflict if they share a location and one of them writes. An interval
 * follows what came before its beginning, and precedes what comes after its end.
 *
 * <p>Each location has a list of writes and one of reads, newest first. A write replaces all that
 * ended before it began, since their order with later accesses follows from its own.
 *
 * <p>Accesses are appended to one array, and named by their offsets in it. When it is full, those
 * that still matter are copied to a fresh one with as much room again, which takes constant time
 * for each access.
 */
public final class ConflictOrder {
  public static final String OUT_OF_ROOM =
      "a call that stayed open for long precedes more locations than fit the heap; raise -Xmx, or"
          + " record a shorter run";

  /** The end of a list, and the slot of a free cell. No access has this offset. */
  public static final int NONE = 0;

  /** The most accesses that the arrays can hold. */
  public static final int MOST_ROOM = 1 << 28;

  /** Says what may be forgotten, so that a long stream fits the heap. */
  public interface Retention {
    /** Whether a location of this owner may be accessed at this event or later. */
    boolean mayBeUsed(long owner, long event);

    /** Whether an edge from this transaction can still matter. */
    boolean matters(int thread, long transaction);
  }

  private record Interval(long owner, int slot, long began) {}

  private static final EventKind[] KINDS = EventKind.values();
  private static final int FIRST_ROOM = 16;

  // An access is five longs. The last three hold two ints each.
  private static final int TRANSACTION = 0;
  private static final int EVENT = 1;
  private static final int THREAD_AND_NEXT = 2;
  private static final int METHOD_AND_CALLER = 3;
  private static final int KIND_AND_PLACE = 4;
  private static final int ACCESS = 5;

  // A location is three: its owner, its slot with a mark that the cell is taken, and its lists.
  private static final int OWNER = 0;
  private static final int SLOT = 1;
  private static final int WRITES_AND_READS = 2;
  private static final int CELL = 3;

  private final @Nullable Retention retention;
  private final boolean keepsEachThread;
  private final int least;
  private final int most;

  /** For each thread, innermost first. */
  private final Int2ObjectMap<Deque<Interval>> openIntervals = new Int2ObjectOpenHashMap<>(0);

  private long[] accesses = {};
  private long[] cells = {};
  private int cellCount;
  private int free;

  // What the last collection emptied, if that was small. Fresh memory is slow to touch.
  private long[] spareAccesses = {};
  private long[] spareCells = {};

  // How many lists were pruned, and for each thread the last in which it had an access.
  private long pruned;
  private long[] lastListOf = {};

  // The location that is being visited, and its cell.
  private long visitedOwner;
  private int visitedSlot;
  private int visited;

  private ConflictOrder(
      @Nullable Retention retention, boolean keepsEachThread, int least, int most) {
    this.retention = retention;
    this.keepsEachThread = keepsEachThread;
    this.least = least;
    this.most = most;
    allocate(least);
  }

  /** Gives direct predecessors only. All other conflicts follow from those. */
  public static ConflictOrder direct() {
    return new ConflictOrder(null, false, FIRST_ROOM, MOST_ROOM);
  }

  /** Gives each thread's latest conflicting accesses, also where another thread wrote since. */
  public static ConflictOrder latestOfEachThread() {
    return new ConflictOrder(null, true, FIRST_ROOM, MOST_ROOM);
  }

  /**
   * As {@link #direct}, but in constant time for each access, and keeping room for {@code least} to
   * {@code most} accesses. It may give several reads of one thread.
   */
  public static ConflictOrder bounded(Retention retention, int least, int most) {
    return new ConflictOrder(retention, false, least, most);
  }

  /** Adds an access, and returns the events of other threads that it follows, ascending. */
  public long[] add(long event, int thread, EventKind kind, long owner, int slot) {
    LongArrayList events = new LongArrayList(0);
    for (int at = visit(event, kind, owner, slot); at != NONE; at = nextPredecessor(at, kind)) {
      if (thread(at) != thread) {
        events.add(event(at));
      }
    }
    record(event, thread, kind, 0, 0, 0, 0);
    events.unstableSort(null);
    return events.toLongArray();
  }

  /**
   * The first half of {@link #add}, which allocates nothing: returns an access's first predecessor.
   * Events are numbered upwards from 1, and offsets hold until the next visit.
   */
  public int visit(long event, EventKind kind, long owner, int slot) {
    if (free == accesses.length) {
      collect(event);
    }
    visited = find(owner, pack(1, slot));
    visitedOwner = owner;
    visitedSlot = slot;
    if (kind.closesInterval()) {
      return NONE;
    }
    return writes(visited) == NONE && kind.writes() ? reads(visited) : writes(visited);
  }

  /** Takes the kind of the access that is being visited. */
  public int nextPredecessor(int access, EventKind kind) {
    int next = next(access);
    return next == NONE && kind.writes() && kind(access).writes() ? reads(visited) : next;
  }

  /** The second half: keeps the visited access, with the numbers that its caller wants back. */
  @SuppressWarnings("EnumOrdinal") // It is only ever an index into KINDS.
  public void record(
      long event, int thread, EventKind kind, int place, long transaction, int method, int caller) {
    if (kind.opensInterval()) {
      openIntervals(thread).push(new Interval(visitedOwner, visitedSlot, event));
      return;
    }
    long began = kind.closesInterval() ? closeInterval(thread) : event;
    int writes = writes(visited);
    int reads = reads(visited);
    if (!kind.writes()) {
      reads = without(reads, thread);
    } else if (keepsEachThread) {
      writes = without(writes, thread);
      reads = without(reads, thread);
    } else {
      writes = began == event ? NONE : since(writes, began);
      reads = began == event ? NONE : since(reads, began);
    }
    accesses[free + TRANSACTION] = transaction;
    accesses[free + EVENT] = event;
    accesses[free + THREAD_AND_NEXT] = pack(thread, kind.writes() ? writes : reads);
    accesses[free + METHOD_AND_CALLER] = pack(method, caller);
    accesses[free + KIND_AND_PLACE] = pack(kind.ordinal(), place);
    long lists = kind.writes() ? pack(free, reads) : pack(writes, free);
    fill(visited, visitedOwner, pack(1, visitedSlot), lists);
    free += ACCESS;
  }

  public long event(int access) {
    return accesses[access + EVENT];
  }

  public int thread(int access) {
    return high(accesses[access + THREAD_AND_NEXT]);
  }

  public EventKind kind(int access) {
    return KINDS[high(accesses[access + KIND_AND_PLACE])];
  }

  public int place(int access) {
    return (int) accesses[access + KIND_AND_PLACE];
  }

  public long transaction(int access) {
    return accesses[access + TRANSACTION];
  }

  public int method(int access) {
    return high(accesses[access + METHOD_AND_CALLER]);
  }

  public int caller(int access) {
    return (int) accesses[access + METHOD_AND_CALLER];
  }

  private int writes(int cell) {
    return high(cells[cell + WRITES_AND_READS]);
  }

  private int reads(int cell) {
    return (int) cells[cell + WRITES_AND_READS];
  }

  private int next(int access) {
    return (int) accesses[access + THREAD_AND_NEXT];
  }

  private Deque<Interval> openIntervals(int thread) {
    return openIntervals.computeIfAbsent(thread, absent -> new ArrayDeque<>(2));
  }

  /** Returns the event that opened the thread's interval here; 0 if that was lost. */
  private long closeInterval(int thread) {
    for (Iterator<Interval> open = openIntervals(thread).iterator(); open.hasNext(); ) {
      Interval interval = open.next();
      if (interval.owner == visitedOwner && interval.slot == visitedSlot) {
        open.remove();
        return interval.began;
      }
    }
    return 0;
  }

  /** Drops a thread's access. A bounded order looks only at the newest, and prunes later. */
  private int without(int list, int thread) {
    if (list != NONE && thread(list) == thread) {
      return next(list);
    }
    for (int at = list; retention == null && at != NONE; at = next(at)) {
      if (next(at) != NONE && thread(next(at)) == thread) {
        link(at, next(next(at)));
      }
    }
    return list;
  }

  /** Cuts off the accesses that ended before an event. */
  private int since(int list, long event) {
    int last = NONE;
    for (int at = list; at != NONE && event(at) > event; at = next(at)) {
      last = at;
    }
    link(last, NONE);
    return last == NONE ? NONE : list;
  }

  private void collect(long now) {
    int live = 0;
    for (int cell = 0; cell < cells.length; cell += CELL) {
      if (cells[cell + SLOT] != NONE) {
        if (retention != null) {
          boolean isUsedAgain = retention.mayBeUsed(cells[cell + OWNER], now);
          cells[cell + WRITES_AND_READS] =
              isUsedAgain
                  ? pack(prune(writes(cell), retention), prune(reads(cell), retention))
                  : NONE;
        }
        live += length(writes(cell)) + length(reads(cell));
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

  /** Keeps each thread's newest access, if it can still matter. */
  private int prune(int list, Retention kept) {
    pruned++;
    int first = NONE;
    int last = NONE;
    for (int at = list; at != NONE; at = next(at)) {
      int thread = thread(at);
      lastListOf = LongArrays.grow(lastListOf, thread + 1);
      if (lastListOf[thread] != pruned && kept.matters(thread, transaction(at))) {
        link(last, at);
        first = first == NONE ? at : first;
        last = at;
      }
      lastListOf[thread] = pruned;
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
