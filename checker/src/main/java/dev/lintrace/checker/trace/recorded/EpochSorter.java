package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.trace.event.AccessMode;
import dev.lintrace.checker.trace.event.EpochEvent;
import dev.lintrace.checker.trace.event.EpochSink;
import dev.lintrace.checker.trace.event.EventKind;
import dev.lintrace.checker.trace.event.FencedEpoch;
import dev.lintrace.checker.trace.event.LocationUsage;
import dev.lintrace.checker.trace.event.MemoryLocation;
import dev.lintrace.checker.trace.event.MemoryPartition;
import dev.lintrace.checker.trace.event.ValueType;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Sorts the epochs of all threads by their beginnings, outside the heap if need be, with the usage
 * of each location just before the first epoch that uses it.
 */
@SuppressWarnings("EnumOrdinal") // Written and read by one process.
final class EpochSorter {
  private static final int NUMBERS_AN_EVENT = 5;

  // A row is a key and then an event, or a negative tag and what that needs.
  private static final int WIDTH = 1 + NUMBERS_AN_EVENT;
  private static final int END_OF_EPOCH = -1;

  // The tag of an event: its kind in the lowest bits, then its mode, its type and its place.
  private static final EventKind[] KINDS = EventKind.values();
  private static final AccessMode[] MODES = AccessMode.values();
  private static final ValueType[] TYPES = ValueType.values();
  private static final int MODE_SHIFT = 5;
  private static final int TYPE_SHIFT = 8;
  private static final int PLACE_SHIFT = 11;

  // The tag of a usage, negated.
  private static final int FRESH = 1;
  private static final int EXPOSED = 2;
  private static final int HOLDER_SHIFT = 2;
  private static final long USAGE = 1L << (HOLDER_SHIFT + Integer.SIZE);

  final LocationUsageScan usages;
  private final ExternalSorter sorter;
  private final Budget budget;
  private final long[] row = new long[WIDTH];
  private List<EpochEvent> events = new ArrayList<>();

  EpochSorter(BlockStore store, Budget budget) {
    sorter = new ExternalSorter(store, WIDTH, ExternalSorter.ROWS_A_RUN);
    usages = new LocationUsageScan(store);
    this.budget = budget;
  }

  static long tag(EventKind kind, AccessMode mode, ValueType type, int place) {
    return Integer.toUnsignedLong(place) << PLACE_SHIFT
        | type.ordinal() << TYPE_SHIFT
        | mode.ordinal() << MODE_SHIFT
        | kind.ordinal();
  }

  /** Each event is given as its {@link #tag}, owner, slot, value and written value. */
  void add(int thread, long begin, long end, LongArrayList packed, long object, int context) {
    row[0] = 2 * begin + 1;
    for (int at = 0; at < packed.size(); at += NUMBERS_AN_EVENT) {
      packed.getElements(at, row, 1, NUMBERS_AN_EVENT);
      sorter.add(row);
      EventKind kind = KINDS[bits(row[1], 0, MODE_SHIFT)];
      if (kind.hasLocation() && kind != EventKind.RELEASE_SHARED) {
        usages.used(row[2], (int) row[3], kind, begin);
      }
    }
    sorter.add(new long[] {row[0], END_OF_EPOCH, object, thread, end - begin, context});
  }

  private void add(LocationUsage usage, long first) {
    long facts = USAGE | Integer.toUnsignedLong(usage.holder()) << HOLDER_SHIFT;
    long tag = -(facts | (usage.fresh() ? FRESH : 0) | (usage.exposed() ? EXPOSED : 0));
    MemoryLocation at = usage.location();
    long lastRead = Math.max(usage.lastRead(), first - 1);
    sorter.add(
        new long[] {
          2 * first, tag, at.owner(), at.slot(), lastRead - first, usage.lastUse() - first
        });
  }

  /**
   * Ends the filling, and replays everything once.
   *
   * @param firstObject is added to the objects' ids, to tell them from those of other traces
   */
  void replay(
      EpochSink sink, IntPredicate isExposedField, ObjectClasses classes, long firstObject) {
    usages.finish(budget, isExposedField, this::add);
    sorter.finish();
    TimeCheck time = new TimeCheck(budget);
    sorter.forEach(
        next -> {
          time.countEvent();
          if (next[1] == END_OF_EPOCH) {
            sink.add(epoch(next, classes, firstObject));
            events = new ArrayList<>();
          } else if (next[1] >= 0) {
            events.add(event(next));
          } else {
            sink.declare(usage(next));
          }
        });
    sink.finish();
  }

  private FencedEpoch epoch(long[] row, ObjectClasses classes, long firstObject) {
    long begin = row[0] >> 1;
    boolean inCall = row[2] != MemoryPartition.NO_OBJECT;
    long object = inCall ? firstObject + row[2] : MemoryPartition.NO_OBJECT;
    long context = EpochNames.context((int) row[5], inCall ? classes.classOf(row[2]) : 0);
    return new FencedEpoch((int) row[3], begin, begin + row[4], events, object, context);
  }

  private static EpochEvent event(long[] row) {
    EventKind kind = KINDS[bits(row[1], 0, MODE_SHIFT)];
    return new EpochEvent(
        kind,
        MODES[bits(row[1], MODE_SHIFT, TYPE_SHIFT)],
        kind.hasLocation() ? new MemoryLocation(row[2], (int) row[3]) : null,
        (int) (row[1] >> PLACE_SHIFT),
        TYPES[bits(row[1], TYPE_SHIFT, PLACE_SHIFT)],
        row[4],
        kind == EventKind.WRITE ? row[4] : row[5]);
  }

  private static LocationUsage usage(long[] row) {
    long first = row[0] >> 1;
    long facts = -row[1];
    return new LocationUsage(
        new MemoryLocation(row[2], (int) row[3]),
        (int) (facts >> HOLDER_SHIFT),
        (facts & FRESH) != 0,
        (facts & EXPOSED) != 0,
        first + row[4],
        first + row[5]);
  }

  private static int bits(long tag, int from, int to) {
    return ((int) tag & ((1 << to) - 1)) >> from;
  }
}
