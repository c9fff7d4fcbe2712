package dev.lintrace.checker.analysis.linearizability.check;

import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.SegmentedHistory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ForkJoinTask;

/**
 * One reading of a long history, stretch by stretch, each in the order of its starts. Other cores
 * fetch the next stretches meanwhile. It tells overlaps as {@link CallOverlaps} does.
 */
final class SegmentReader implements AutoCloseable {
  private static final int STRETCHES_AHEAD = 2;

  /** Is given the calls. */
  interface Reader {
    void read(Operation call, boolean overlapped);
  }

  /**
   * The time that a stretch covers.
   *
   * @param lastEnd the latest of its calls' ends
   */
  record Span(int stretch, long firstStart, long lastEnd) {}

  private final SegmentedHistory stretches;
  private final Deque<ForkJoinTask<List<Operation>>> ahead = new ArrayDeque<>();
  private final List<Span> spans = new ArrayList<>();
  private List<Operation> next = List.of();
  private int asked;
  private long lastEnd = Long.MIN_VALUE;
  private long overlapping;
  private long firstOverlap = Operation.NEVER;

  SegmentReader(SegmentedHistory stretches) {
    this.stretches = stretches;
  }

  static List<Operation> byStart(List<Operation> calls) {
    List<Operation> sorted = new ArrayList<>(calls);
    sorted.sort(Comparator.comparingLong(Operation::start));
    return sorted;
  }

  /** When the first call that is not read yet begins; {@link Operation#NEVER} at the end. */
  long nextStart() {
    while (next.isEmpty() && (asked < stretches.count() || !ahead.isEmpty())) {
      while (ahead.size() <= STRETCHES_AHEAD && asked < stretches.count()) {
        int index = asked++;
        ahead.add(ForkJoinTask.adapt(() -> byStart(stretches.get(index))).fork());
      }
      next = ahead.remove().join();
    }
    return next.isEmpty() ? Operation.NEVER : next.get(0).start();
  }

  /** Reads the next stretch, and says how many calls it has; none at the end. */
  int read(Reader reader) {
    long firstStart = nextStart();
    int stretch = asked - ahead.size() - 1;
    List<Operation> calls = next;
    next = List.of();
    long afterwards = nextStart();
    long ownLastEnd = Long.MIN_VALUE;
    for (int i = 0; i < calls.size(); i++) {
      Operation call = calls.get(i);
      long following = i + 1 < calls.size() ? calls.get(i + 1).start() : afterwards;
      boolean interrupted = following <= call.end() && following != Operation.NEVER;
      boolean overlapped = interrupted || call.start() <= lastEnd;
      firstOverlap = interrupted ? Math.min(firstOverlap, following) : firstOverlap;
      overlapping += overlapped ? 1 : 0;
      lastEnd = Math.max(lastEnd, call.end());
      ownLastEnd = Math.max(ownLastEnd, call.end());
      reader.read(call, overlapped);
    }
    if (!calls.isEmpty()) {
      spans.add(new Span(stretch, firstStart, ownLastEnd));
    }
    return calls.size();
  }

  /** Of the stretches that were read. */
  List<Span> spans() {
    return spans;
  }

  long overlapping() {
    return overlapping;
  }

  /** When two calls first ran at once, or {@link Operation#NEVER}. */
  long firstOverlap() {
    return firstOverlap;
  }

  /** Nothing reads the stretches afterwards. */
  @Override
  public void close() {
    ahead.forEach(ForkJoinTask::quietlyJoin);
  }
}
