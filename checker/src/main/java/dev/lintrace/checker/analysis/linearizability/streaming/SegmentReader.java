package dev.lintrace.checker.analysis.linearizability.streaming;

import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.SegmentedHistory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.ObjLongConsumer;

/**
 * One reading of a long history, segment by segment, each in the order of its starts. Other cores
 * fetch the next segments meanwhile.
 */
final class SegmentReader implements AutoCloseable {
  private static final int SEGMENTS_AHEAD = 2;

  /**
   * The time that a segment covers.
   *
   * @param lastEnd the latest of its calls' ends
   */
  record Span(int segment, long firstStart, long lastEnd) {}

  private final SegmentedHistory segments;
  private final Deque<ForkJoinTask<List<Operation>>> ahead = new ArrayDeque<>();
  private final List<Span> spans = new ArrayList<>();
  private List<Operation> next = List.of();
  private int asked;

  SegmentReader(SegmentedHistory segments) {
    this.segments = segments;
  }

  static List<Operation> byStart(List<Operation> calls) {
    List<Operation> sorted = new ArrayList<>(calls);
    sorted.sort(Comparator.comparingLong(Operation::start));
    return sorted;
  }

  /** When the first call that is not read yet begins; {@link Operation#NEVER} at the end. */
  long nextStart() {
    while (next.isEmpty() && (asked < segments.count() || !ahead.isEmpty())) {
      while (ahead.size() <= SEGMENTS_AHEAD && asked < segments.count()) {
        int index = asked++;
        ahead.add(ForkJoinTask.adapt(() -> byStart(segments.get(index))).fork());
      }
      next = ahead.remove().join();
    }
    return next.isEmpty() ? Operation.NEVER : next.get(0).start();
  }

  /** Gives each call of the next segment with the start of the call after it, and counts them. */
  int read(ObjLongConsumer<Operation> action) {
    long firstStart = nextStart();
    int segment = asked - ahead.size() - 1;
    List<Operation> calls = next;
    next = List.of();
    long afterwards = nextStart();
    long lastEnd = Long.MIN_VALUE;
    for (int i = 0; i < calls.size(); i++) {
      Operation call = calls.get(i);

      lastEnd = Math.max(lastEnd, call.end());
      action.accept(call, i + 1 < calls.size() ? calls.get(i + 1).start() : afterwards);
    }
    if (!calls.isEmpty()) {
      spans.add(new Span(segment, firstStart, lastEnd));
    }
    return calls.size();
  }

  /** Of the segments that were read. */
  List<Span> spans() {
    return spans;
  }

  /** Nothing reads the segments afterwards. */
  @Override
  public void close() {
    ahead.forEach(ForkJoinTask::quietlyJoin);
  }
}
