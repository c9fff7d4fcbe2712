package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.EventSink;
import dev.lintrace.recorder.format.AccessCode;
import dev.lintrace.recorder.read.TestMark;
import dev.lintrace.recorder.read.TraceCatalog;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges a trace's threads into one order, by the stamps of their accesses.
 *
 * <p>Calls and returns have no stamp. A call takes that of its thread's next access, and a return
 * that of the last, so a transaction is open no longer than it must be.
 */
@SuppressWarnings("EnumOrdinal") // Written and read by one process.
final class ThreadMerge extends AccessVisitor<ThreadMerge.MergedThread> {
  // A row's columns. In a name with OR, the first part is for an access and the second for a call.
  private static final int STAMP = 0;
  private static final int THREAD = 1;
  private static final int KIND = 2;
  private static final int OWNER_OR_OBJECT = 3;
  private static final int SLOT_OR_TIMESTAMP = 4;
  private static final int COUNT_OR_METHOD = 5;
  private static final int PLACE_OR_SITE = 6;
  private static final int WIDTH = 7;

  private static final EventKind[] KINDS = EventKind.values();
  private static final int MOST_UNSTAMPED = 8;

  static final class MergedThread extends ThreadState {
    /** For each open call, how many begins were unmatched before it. */
    final IntArrayList depths = new IntArrayList(0);

    /** Calls and returns that wait for a stamp. */
    final List<long[]> unstamped = new ArrayList<>(0);

    int depth;
    long stamp;

    MergedThread(int number) {
      super(number);
    }
  }

  private final ExternalSorter sorter;
  private final CompleteCalls completeCalls;
  private final Budget budget;
  private final TimeCheck time;
  private final long[] accessRow = new long[WIDTH];
  private final Long2ObjectMap<TestAttribution> tests = new Long2ObjectOpenHashMap<>();

  ThreadMerge(BlockStore store, CompleteCalls completeCalls, Budget budget) {
    this.sorter = new ExternalSorter(store, WIDTH, ExternalSorter.ROWS_A_RUN);
    this.completeCalls = completeCalls;
    this.budget = budget;
    time = new TimeCheck(budget);
  }

  @Override
  MergedThread newThread(int number) {
    return new MergedThread(number);
  }

  @Override
  public void constructed(int id, long object, int constructor, List<@Nullable Object> args) {
    MergedThread thread = threads.get(id);
    if (thread != null && !thread.mark.equals(TestMark.NONE)) {
      tests.computeIfAbsent(object, key -> new TestAttribution()).constructed(thread.mark);
    }
  }

  @Override
  public void call(
      int id, long object, long timestamp, int method, int site, List<@Nullable Object> args) {
    calls++;
    MergedThread thread = thread(id);
    if (!thread.mark.equals(TestMark.NONE)) {
      tests
          .computeIfAbsent(object, key -> new TestAttribution())
          .called(id, timestamp, thread.mark);
    }
    thread.open.add(object);
    thread.depths.add(thread.depth);
    if (completeCalls.has(object, timestamp)) {
      thread.depth++;
      int kind = EventKind.BEGIN.ordinal();
      defer(thread, new long[] {0, thread.number, kind, object, timestamp, method, site});
    }
  }

  @Override
  void endCalls(MergedThread thread, int depth) {
    for (; thread.depth > thread.depths.getInt(depth); thread.depth--) {
      defer(thread, new long[] {0, thread.number, EventKind.END.ordinal(), 0, 0, 0, 0});
      if (thread.unstamped.size() == 1) {
        flush(thread);
      }
    }
    thread.depths.size(depth);
  }

  @Override
  public void access(
      int id, AccessCode code, long stamp, long owner, int slot, int count, int place) {
    accesses += count;
    lastPlace = Math.max(lastPlace, place);
    MergedThread thread = thread(id);
    thread.stamp = stamp;
    flush(thread);
    accessRow[THREAD] = thread.number;
    accessRow[KIND] = RecorderCodes.kind(code).ordinal();
    accessRow[OWNER_OR_OBJECT] = owner;
    accessRow[SLOT_OR_TIMESTAMP] = slot;
    accessRow[COUNT_OR_METHOD] = count;
    accessRow[PLACE_OR_SITE] = place;
    add(stamp, accessRow);
  }

  private void defer(MergedThread thread, long[] row) {
    if (thread.unstamped.size() == MOST_UNSTAMPED) {
      flush(thread);
    }
    thread.unstamped.add(row);
  }

  private void flush(MergedThread thread) {
    for (int i = 0; i < thread.unstamped.size(); i++) {
      add(thread.stamp, thread.unstamped.get(i));
    }
    thread.unstamped.clear();
  }

  private void add(long stamp, long[] row) {
    time.countEvent();
    row[STAMP] = stamp;
    sorter.add(row);
  }

  /** Ends the filling. */
  TraceNames finish(TraceCatalog catalog) {
    threads.values().forEach(this::flush);
    sorter.finish();
    return names(catalog, tests);
  }

  void replay(TraceNames names, EventSink sink) {
    TimeCheck replayTime = new TimeCheck(budget);
    sorter.forEach(row -> replay(row, names, replayTime, sink));
  }

  private void replay(long[] row, TraceNames names, TimeCheck replayTime, EventSink sink) {
    int thread = (int) row[THREAD];
    EventKind kind = KINDS[(int) row[KIND]];
    long owner = row[OWNER_OR_OBJECT];
    int place = (int) row[PLACE_OR_SITE];
    if (kind == EventKind.END) {
      sink.end(thread);
    } else if (kind == EventKind.BEGIN) {
      replayTime.countEvent();
      sink.begin(
          thread,
          owner,
          row[SLOT_OR_TIMESTAMP],
          (int) row[COUNT_OR_METHOD],
          names.placeOfCall(place));
    } else {
      if (kind.isOnThread()) {
        Integer id = names.catalog().threadOf(owner);
        MergedThread other = id == null ? null : threads.get(id.intValue());
        if (other == null) {
          return; // That thread did nothing which could be ordered.
        }
        owner = other.number;
      }
      for (int i = 0; i < row[COUNT_OR_METHOD]; i++) {
        replayTime.countEvent();
        sink.access(thread, kind, AccessMode.NONE, owner, (int) row[SLOT_OR_TIMESTAMP] + i, place);
      }
    }
  }
}
