package dev.lintrace.checker.input.trace;

import dev.lintrace.checker.history.History;
import dev.lintrace.checker.history.Operation;
import dev.lintrace.checker.history.Origin;
import dev.lintrace.checker.history.Subject;
import dev.lintrace.checker.history.Tests;
import dev.lintrace.checker.history.TracedClass;
import dev.lintrace.checker.input.Loaded;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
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
  Origin origin = Origin.UNKNOWN;
  long calls;
  final Attribution tests = new Attribution();

  private History history = new History();
  private long firstUntrusted = WHOLE;

  void add(Operation call) {
    history.add(call);
  }

  /** Nothing is to be believed from this ticket on. */
  void distrust(long ticket) {
    firstUntrusted = Math.min(firstUntrusted, ticket);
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
    distrust(firstGap());
    if (firstUntrusted <= ticket) {
      return false;
    } else if (firstUntrusted != WHOLE) {
      history = before(firstUntrusted);
      firstUntrusted = WHOLE;
    }
    return true;
  }

  Loaded load(long number, String whereabouts, Definitions definitions) {
    String flaw = type == null ? "its class was lost; record again" : unwoven(type, definitions);
    History trusted = history;
    if (flaw != null) {
      trusted = new History();
    } else if (definitions.isLossy() || firstUntrusted != WHOLE) {
      // A callback has no ticket, so its loss leaves no gap.
      history.stream()
          .filter(RecordedObject::takesFunction)
          .forEach(call -> distrust(call.start()));
      distrust(firstGap());
      if (firstUntrusted != WHOLE) {
        flaw = EVENTS_LOST;
        trusted = before(firstUntrusted);
      }
    }
    Subject subject = new Subject("object " + number + whereabouts, type, origin, trusted);
    return new Loaded(
        subject, number, calls, flaw, definitions::threadName, testsOf(tests, definitions));
  }

  private static Function<List<Operation>, Tests> testsOf(
      Attribution tests, Definitions definitions) {
    return calls ->
        tests
            .conclude(definitions.catalog())
            .of(
                calls.stream()
                    .map(call -> new Attribution.Call((int) call.thread(), call.start()))
                    .toList());
  }

  private static @Nullable String unwoven(TracedClass type, Definitions definitions) {
    String part = definitions.unwovenPartOf(type);
    return part == null ? null : part + " could not be woven, so calls may be missing";
  }

  private static boolean takesFunction(Operation call) {
    return String.valueOf(call.method().descriptor()).contains("Ljava/util/function/");
  }

  /** The first missing ticket; {@link #WHOLE} if nothing shows that it was ever taken. */
  private long firstGap() {
    // So few tickets must leave a gap below this bound, and greater ones need no bit.
    int bound = Math.multiplyExact(history.size(), 2) + 1;
    BitSet seen = new BitSet();
    for (int row = 0; row < history.size(); row++) {
      seen.set((int) Math.min(history.start(row), bound));
      if (history.end(row) != Operation.NEVER) {
        seen.set((int) Math.min(history.end(row), bound));
      }
    }
    int gap = seen.nextClearBit(0);
    return gap < seen.length() || firstUntrusted != WHOLE ? gap : WHOLE;
  }

  private History before(long ticket) {
    History prefix = new History();
    for (Operation call : history) {
      if (call.start() < ticket) {
        prefix.add(call.end() < ticket ? call : call.unfinished());
      }
    }
    return prefix;
  }
}
