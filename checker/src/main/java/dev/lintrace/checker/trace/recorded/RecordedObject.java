package dev.lintrace.checker.trace.recorded;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.result.value.TestNames;
import dev.lintrace.checker.trace.LoadedObject;
import dev.lintrace.checker.trace.history.History;
import dev.lintrace.checker.trace.history.ObjectHistory;
import dev.lintrace.checker.trace.history.ObjectOrigin;
import dev.lintrace.checker.trace.history.Operation;
import dev.lintrace.checker.trace.history.SegmentedHistory;
import dev.lintrace.checker.trace.history.TracedClass;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One object's history while it is put together, and the rule for how much of it to trust.
 *
 * <p>An object's timestamps count up from 0 without a gap. So where events may be lost, all that
 * came before the first missing timestamp is whole, and a history of its own: calls that began
 * later are dropped, and calls that ended later become pending.
 */
final class RecordedObject {
  static final String EVENTS_LOST =
      "events were lost, so only the calls before the first possible loss were checked; record again";

  private static final long WHOLE = Long.MAX_VALUE;

  @Nullable TracedClass type;
  ObjectOrigin origin = ObjectOrigin.UNKNOWN;
  long calls;
  final TestAttribution tests = new TestAttribution();

  /** Of a long history, all but the first segment. */
  @Nullable SegmentLogs later;

  private History history = new History();
  private long firstUntrusted = WHOLE;

  void add(Operation call) {
    history.add(call);
  }

  /** Nothing can be trusted from this timestamp on. */
  void distrust(long timestamp) {
    firstUntrusted = Math.min(firstUntrusted, timestamp);
  }

  long firstUntrusted() {
    return firstUntrusted;
  }

  /** The greatest timestamp of its calls and returns. */
  long lastTimestamp() {
    return history.stream()
        .mapToLong(call -> call.isPending() ? call.start() : call.end())
        .max()
        .orElse(0);
  }

  /**
   * For an object that is still being recorded: drops what follows the first gap. Says whether that
   * leaves every timestamp up to the given one; if not, the history counts as damaged.
   */
  boolean endAtFirstGap(long timestamp) {
    SeenTimestamps seen = new SeenTimestamps(calls);
    history.forEach(seen::add);
    distrustFirstGap(seen);
    if (firstUntrusted <= timestamp) {
      return false;
    } else if (firstUntrusted != WHOLE) {
      history = before(firstUntrusted);
      firstUntrusted = WHOLE;
    }
    return true;
  }

  LoadedObject load(long number, String nameSuffix, CatalogResolver definitions) {
    long allCalls = later == null ? calls : calls + later.calls();
    String damage = type == null ? "its class was lost; record again" : unwoven(type, definitions);
    SegmentedHistory trusted;
    if (damage != null) {
      trusted = new SegmentedHistory.Single(new History());
    } else {
      if (definitions.isLossy() || firstUntrusted != WHOLE) {
        findLosses(number, allCalls, definitions);
      }
      damage = firstUntrusted == WHOLE ? null : EVENTS_LOST;
      History first = damage == null ? history : before(firstUntrusted);
      trusted =
          later == null
              ? new SegmentedHistory.Single(first)
              : new StoredHistory(first, later, firstUntrusted, definitions);
    }
    LoadedObject.Tests testsOfCalls =
        later != null && later.logs().stream().anyMatch(CallLog::hasMarks)
            ? some -> testsAfterReplay(number, definitions, some)
            : testsOf(tests, definitions);
    ObjectHistory objectHistory =
        new ObjectHistory("object " + number + nameSuffix, type, origin, trusted, null);
    return new LoadedObject(
        objectHistory, number, allCalls, damage, definitions::threadName, testsOfCalls);
  }

  /** Adds the call if it began before the timestamp, as pending if it had not returned by then. */
  static void cut(Operation call, long timestamp, List<Operation> prefix) {
    if (call.start() < timestamp) {
      prefix.add(call.end() < timestamp ? call : call.unfinished());
    }
  }

  private void findLosses(long number, long allCalls, CatalogResolver definitions) {
    SeenTimestamps seen = new SeenTimestamps(allCalls);
    Consumer<Operation> inspect =
        call -> {
          seen.add(call);
          // A callback has no timestamp, so its loss leaves no gap.
          if (takesFunction(call)) {
            distrust(call.start());
          }
        };
    history.forEach(inspect);
    replayLater(number, definitions, inspect);
    distrustFirstGap(seen);
  }

  private void replayLater(long number, CatalogResolver definitions, Consumer<Operation> sink) {
    if (later != null) {
      HistoryAssembler assembler =
          new HistoryAssembler(definitions, (object, call) -> sink.accept(call));
      assembler.resume(number, this);
      later.logs().forEach(log -> log.replay(assembler));
      assembler.finish((object, same) -> {});
    }
  }

  /** The marks of the later calls are read only for a finding. */
  private TestNames testsAfterReplay(
      long number, CatalogResolver definitions, List<Operation> some) {
    try {
      replayLater(number, definitions, call -> {});
      return testsOf(tests, definitions).of(some);
    } catch (Budget.Exhausted exhausted) {
      return TestNames.NONE; // The finding is valid without them.
    }
  }

  private static LoadedObject.Tests testsOf(TestAttribution tests, CatalogResolver definitions) {
    return calls ->
        tests.of(
            calls.stream()
                .map(call -> new TestAttribution.Call((int) call.thread(), call.start()))
                .toList(),
            definitions.catalog());
  }

  private static @Nullable String unwoven(TracedClass type, CatalogResolver definitions) {
    String name = definitions.unwovenTypeOf(type);
    return name == null ? null : name + " could not be woven, so calls may be missing";
  }

  private static boolean takesFunction(Operation call) {
    return String.valueOf(call.method().descriptor()).contains("Ljava/util/function/");
  }

  /** A missing timestamp counts only if something shows that it was ever taken. */
  private void distrustFirstGap(SeenTimestamps timestamps) {
    int gap = timestamps.seen.nextClearBit(0);
    if (gap < timestamps.seen.length() || firstUntrusted != WHOLE) {
      distrust(gap);
    }
  }

  private History before(long timestamp) {
    History prefix = new History();
    history.forEach(call -> cut(call, timestamp, prefix));
    return prefix;
  }

  private static final class SeenTimestamps {
    final BitSet seen = new BitSet();

    /** The calls have too few timestamps to fill the range up to this, so a gap lies below it. */
    private final int bound;

    SeenTimestamps(long calls) {
      bound = Math.toIntExact(2 * calls + 1);
    }

    void add(Operation call) {
      seen.set((int) Math.min(call.start(), bound));
      if (!call.isPending()) {
        seen.set((int) Math.min(call.end(), bound));
      }
    }
  }
}
