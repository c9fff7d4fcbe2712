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
 * <p>An object's tickets count up from 0 without a gap. So where events may be lost, all that came
 * before the first missing ticket is whole, and a history of its own: calls that began later are
 * dropped, and calls that ended later become pending.
 */
final class RecordedObject {
  static final String EVENTS_LOST =
      "events were lost, so only the calls before the first possible loss were checked; record again";

  private static final long WHOLE = Long.MAX_VALUE;

  @Nullable TracedClass type;
  ObjectOrigin origin = ObjectOrigin.UNKNOWN;
  long calls;
  final TestAttribution tests = new TestAttribution();

  /** Of a long history, all but the first stretch. */
  @Nullable SegmentLogs later;

  private History history = new History();
  private long firstUntrusted = WHOLE;

  void add(Operation call) {
    history.add(call);
  }

  /** Nothing is to be believed from this ticket on. */
  void distrust(long ticket) {
    firstUntrusted = Math.min(firstUntrusted, ticket);
  }

  long firstUntrusted() {
    return firstUntrusted;
  }

  /** The greatest ticket of its calls and returns. */
  long lastTicket() {
    return history.stream()
        .mapToLong(call -> call.isPending() ? call.start() : call.end())
        .max()
        .orElse(0);
  }

  /**
   * For an object that is still being recorded: drops what follows the first gap. Says whether that
   * leaves every ticket up to the given one; if not, the history counts as flawed.
   */
  boolean endAtFirstGap(long ticket) {
    Tickets seen = new Tickets(calls);
    history.forEach(seen::add);
    distrustFirstGap(seen);
    if (firstUntrusted <= ticket) {
      return false;
    } else if (firstUntrusted != WHOLE) {
      history = before(firstUntrusted);
      firstUntrusted = WHOLE;
    }
    return true;
  }

  LoadedObject load(long number, String whereabouts, CatalogResolver definitions) {
    long allCalls = later == null ? calls : calls + later.calls();
    String flaw = type == null ? "its class was lost; record again" : unwoven(type, definitions);
    SegmentedHistory trusted;
    if (flaw != null) {
      trusted = new SegmentedHistory.Single(new History());
    } else {
      if (definitions.isLossy() || firstUntrusted != WHOLE) {
        findLosses(number, allCalls, definitions);
      }
      flaw = firstUntrusted == WHOLE ? null : EVENTS_LOST;
      History first = flaw == null ? history : before(firstUntrusted);
      trusted =
          later == null
              ? new SegmentedHistory.Single(first)
              : new StoredHistory(first, later, firstUntrusted, definitions);
    }
    LoadedObject.Tests testsOfCalls =
        later != null && later.logs().stream().anyMatch(CallLog::hasMarks)
            ? some -> testsAfterReplay(number, definitions, some)
            : testsOf(tests, definitions);
    ObjectHistory subject =
        new ObjectHistory("object " + number + whereabouts, type, origin, trusted, null);
    return new LoadedObject(subject, number, allCalls, flaw, definitions::threadName, testsOfCalls);
  }

  /** Adds what there was of the call before this ticket. */
  static void cut(Operation call, long ticket, List<Operation> prefix) {
    if (call.start() < ticket) {
      prefix.add(call.end() < ticket ? call : call.unfinished());
    }
  }

  private void findLosses(long number, long allCalls, CatalogResolver definitions) {
    Tickets seen = new Tickets(allCalls);
    Consumer<Operation> inspect =
        call -> {
          seen.add(call);
          // A callback has no ticket, so its loss leaves no gap.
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
    } catch (Budget.Exhausted spent) {
      return TestNames.NONE; // The finding stands without them.
    }
  }

  private static LoadedObject.Tests testsOf(TestAttribution tests, CatalogResolver definitions) {
    return calls ->
        tests
            .conclude(definitions.catalog())
            .of(
                calls.stream()
                    .map(call -> new TestAttribution.Call((int) call.thread(), call.start()))
                    .toList());
  }

  private static @Nullable String unwoven(TracedClass type, CatalogResolver definitions) {
    String part = definitions.unwovenPartOf(type);
    return part == null ? null : part + " could not be woven, so calls may be missing";
  }

  private static boolean takesFunction(Operation call) {
    return String.valueOf(call.method().descriptor()).contains("Ljava/util/function/");
  }

  /** A missing ticket counts only if something shows that it was ever taken. */
  private void distrustFirstGap(Tickets tickets) {
    int gap = tickets.seen.nextClearBit(0);
    if (gap < tickets.seen.length() || firstUntrusted != WHOLE) {
      distrust(gap);
    }
  }

  private History before(long ticket) {
    History prefix = new History();
    history.forEach(call -> cut(call, ticket, prefix));
    return prefix;
  }

  private static final class Tickets {
    final BitSet seen = new BitSet();

    /** So few tickets must leave a gap below this, and greater ones need no bit. */
    private final int bound;

    Tickets(long calls) {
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
