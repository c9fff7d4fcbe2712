package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The calls on one object after its first segment of timestamps, in a log for each segment. A
 * call's callbacks and its return join it, however late they come, so each log can be replayed
 * alone. As timestamps leave no gaps, this sorts a history of any length without comparing
 * anything.
 */
final class SegmentLogs {
  /** Threads reach the trace a ring at a time, so few events come later than this. */
  private static final int SEGMENTS_KEPT_OPEN = 8;

  private record OpenCall(CallLog log, @Nullable OpenCall outer) {}

  private final int segmentBits;
  private final Budget budget;
  private final Supplier<CallLog> newLog;
  private final Long2ObjectMap<CallLog> logs = new Long2ObjectOpenHashMap<>();
  private final Int2ObjectMap<OpenCall> innermost = new Int2ObjectOpenHashMap<>();
  private long calls;

  SegmentLogs(int segmentBits, Budget budget, Supplier<CallLog> newLog) {
    this.budget = budget;
    this.segmentBits = segmentBits;
    this.newLog = newLog;
  }

  /** Where the call goes. */
  CallLog begin(int thread, long timestamp) {
    long segment = timestamp >> segmentBits;
    CallLog log = logs.get(segment);
    if (log == null) {
      log = newLog.get();
      logs.put(segment, log);
      CallLog old = logs.get(segment - SEGMENTS_KEPT_OPEN);
      if (old != null) {
        old.seal();
      }
    }
    innermost.put(thread, new OpenCall(log, innermost.get(thread)));
    calls++;
    return log;
  }

  /** Where the thread's innermost open call went; null if it is not one of these. */
  @Nullable CallLog current(int thread) {
    OpenCall call = innermost.get(thread);
    return call == null ? null : call.log();
  }

  /** As {@link #current}, for the event that ends the call. */
  @Nullable CallLog end(int thread) {
    OpenCall call = innermost.remove(thread);
    if (call != null && call.outer() != null) {
      innermost.put(thread, call.outer());
    }
    return call == null ? null : call.log();
  }

  Budget budget() {
    return budget;
  }

  long calls() {
    return calls;
  }

  int segments() {
    return logs.size();
  }

  /** In the order of time. */
  List<CallLog> logs() {
    return logsBefore(Long.MAX_VALUE);
  }

  /** Those that may hold a call which began before this timestamp. */
  List<CallLog> logsBefore(long timestamp) {
    return logs.keySet()
        .longStream()
        .filter(segment -> segment << segmentBits < timestamp)
        .sorted()
        .mapToObj(logs::get)
        .toList();
  }
}
