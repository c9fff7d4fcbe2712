package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.recorder.format.AccessCode;
import dev.lintrace.recorder.read.TestMark;
import dev.lintrace.recorder.read.TraceCatalog;
import dev.lintrace.recorder.read.TraceVisitor;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges a trace's threads into one order, by the stamps of their accesses.
 *
 * <p>Calls and returns have no stamp. A call takes that of its thread's next access, and a return
 * that of the last, so a transaction is open no longer than it must be.
 */
@SuppressWarnings("EnumOrdinal") // Written and read by one process.
final class ThreadMerge implements TraceVisitor {
  // A row's columns: an access has an owner, a slot and a count; a call has the second meanings.
  private static final int STAMP = 0;
  private static final int THREAD = 1;
  private static final int KIND = 2;
  private static final int OWNER_OR_OBJECT = 3;
  private static final int SLOT_OR_TICKET = 4;
  private static final int COUNT_OR_METHOD = 5;
  private static final int PLACE_OR_SITE = 6;
  private static final int WIDTH = 7;

  // The kinds from 0 on are those of accesses.
  private static final int BEGIN = -1;
  private static final int END = -2;
  private static final EventKind[] ACTIONS =
      Arrays.stream(AccessCode.values())
          .map(kind -> EventKind.valueOf(kind.name()))
          .toArray(EventKind[]::new);

  private static final int MOST_HELD = 8;
  private static final int ROWS_BETWEEN_CLOCK_READS = 1 << 12;

  private static final class Strand {
    final int number;

    /** The objects of the open calls, outermost first. */
    final LongArrayList open = new LongArrayList(0);

    /** For each open call, how many begins were unmatched before it. */
    final IntArrayList depths = new IntArrayList(0);

    /** Calls and returns that wait for a stamp. */
    final List<long[]> held = new ArrayList<>(0);

    TestMark mark = TestMark.NONE;
    int depth;
    long stamp;

    Strand(int number) {
      this.number = number;
    }
  }

  private final StampSorter sorter;
  private final WholeCalls wholeCalls;
  private final Budget budget;
  private final Int2ObjectMap<Strand> strands = new Int2ObjectOpenHashMap<>();
  private final IntArrayList recordedThreads = new IntArrayList();
  private final long[] accessRow = new long[WIDTH];
  private final Long2ObjectMap<TestAttribution> tests = new Long2ObjectOpenHashMap<>();
  private long rows;
  private long calls;
  private long accesses;
  private int lastPlace;

  ThreadMerge(BlockStore store, int rowsARun, WholeCalls wholeCalls, Budget budget) {
    this.sorter = new StampSorter(store, WIDTH, rowsARun);
    this.wholeCalls = wholeCalls;
    this.budget = budget;
  }

  long calls() {
    return calls;
  }

  long accesses() {
    return accesses;
  }

  @Override
  public void marked(int thread, TestMark mark) {
    strand(thread).mark = mark;
  }

  @Override
  public void constructed(int thread, long object, int constructor, List<@Nullable Object> args) {
    Strand strand = strands.get(thread);
    if (strand != null && !strand.mark.equals(TestMark.NONE)) {
      tests.computeIfAbsent(object, key -> new TestAttribution()).constructed(strand.mark);
    }
  }

  @Override
  public void call(
      int thread, long object, long ticket, int method, int site, List<@Nullable Object> args) {
    calls++;
    Strand strand = strand(thread);
    if (!strand.mark.equals(TestMark.NONE)) {
      tests
          .computeIfAbsent(object, key -> new TestAttribution())
          .called(thread, ticket, strand.mark);
    }
    strand.open.add(object);
    strand.depths.add(strand.depth);
    if (wholeCalls.has(object, ticket)) {
      strand.depth++;
      hold(strand, new long[] {0, strand.number, BEGIN, object, ticket, method, site});
    }
  }

  @Override
  public void returned(int thread, long object, long ticket, @Nullable Object result) {
    end(strand(thread), object);
  }

  @Override
  public void returnedVoid(int thread, long object, long ticket) {
    end(strand(thread), object);
  }

  @Override
  public void threw(int thread, long object, long ticket, int exceptionClass) {
    end(strand(thread), object);
  }

  /** Also ends the calls within this one whose returns were lost. */
  private void end(Strand strand, long object) {
    int call = strand.open.lastIndexOf(object);
    if (call < 0) {
      return;
    }
    for (; strand.depth > strand.depths.getInt(call); strand.depth--) {
      hold(strand, new long[] {0, strand.number, END, 0, 0, 0, 0});
      if (strand.held.size() == 1) {
        release(strand);
      }
    }
    strand.open.size(call);
    strand.depths.size(call);
  }

  @Override
  public void access(
      int thread, AccessCode kind, long stamp, long owner, int slot, int count, int place) {
    accesses += count;
    lastPlace = Math.max(lastPlace, place);
    Strand strand = strand(thread);
    strand.stamp = stamp;
    release(strand);
    accessRow[THREAD] = strand.number;
    accessRow[KIND] = kind.ordinal();
    accessRow[OWNER_OR_OBJECT] = owner;
    accessRow[SLOT_OR_TICKET] = slot;
    accessRow[COUNT_OR_METHOD] = count;
    accessRow[PLACE_OR_SITE] = place;
    add(stamp, accessRow);
  }

  private void hold(Strand strand, long[] row) {
    if (strand.held.size() == MOST_HELD) {
      release(strand);
    }
    strand.held.add(row);
  }

  private void release(Strand strand) {
    for (int i = 0; i < strand.held.size(); i++) {
      add(strand.stamp, strand.held.get(i));
    }
    strand.held.clear();
  }

  private void add(long stamp, long[] row) {
    if (rows++ % ROWS_BETWEEN_CLOCK_READS == 0) {
      budget.check();
    }
    row[STAMP] = stamp;
    sorter.add(row);
  }

  private Strand strand(int thread) {
    Strand strand = strands.get(thread);
    if (strand == null) {
      strand = new Strand(recordedThreads.size());
      strands.put(thread, strand);
      recordedThreads.add(thread);
    }
    return strand;
  }

  /** Ends the filling. */
  TraceNames finish(TraceCatalog catalog) {
    strands.values().forEach(this::release);
    sorter.finish();
    return new TraceNames(catalog, recordedThreads.toIntArray(), lastPlace, tests);
  }

  void replay(TraceCatalog catalog, TraceNames names, EventSink sink) {
    Playback playback = new Playback(catalog, names, sink);
    sorter.forEach(playback::play);
  }

  private final class Playback {
    private final TraceCatalog catalog;
    private final TraceNames names;
    private final EventSink sink;
    private long played;

    Playback(TraceCatalog catalog, TraceNames names, EventSink sink) {
      this.catalog = catalog;
      this.names = names;
      this.sink = sink;
    }

    void play(long[] row) {
      int thread = (int) row[THREAD];
      int kind = (int) row[KIND];
      if (kind == END) {
        sink.end(thread);
      } else if (kind == BEGIN) {
        tick();
        int place = names.placeOfCall((int) row[PLACE_OR_SITE]);
        sink.begin(
            thread, row[OWNER_OR_OBJECT], row[SLOT_OR_TICKET], (int) row[COUNT_OR_METHOD], place);
      } else {
        access(thread, ACTIONS[kind], row);
      }
    }

    private void access(int thread, EventKind action, long[] row) {
      long owner = row[OWNER_OR_OBJECT];
      if (action == EventKind.FORK || action == EventKind.JOIN) {
        Integer recorded = catalog.threadOf(owner);
        Strand other = recorded == null ? null : strands.get(recorded.intValue());
        if (other == null) {
          return; // That thread did nothing which could be ordered.
        }
        owner = other.number;
      }
      for (int i = 0; i < row[COUNT_OR_METHOD]; i++) {
        tick();
        sink.access(thread, action, owner, (int) row[SLOT_OR_TICKET] + i, (int) row[PLACE_OR_SITE]);
      }
    }

    private void tick() {
      if (played++ % ROWS_BETWEEN_CLOCK_READS == 0) {
        budget.check();
      }
    }
  }
}
