package dev.lintrace.checker.analysis.serializability;

import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.StopReason;
import dev.lintrace.checker.graph.ConflictOrder;
import dev.lintrace.checker.trace.event.EventStream;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides conflict serializability: whether the graph of transactions, with an edge for each
 * conflict, fork, join and step of a thread, has no cycle.
 *
 * <p>One pass keeps a vector clock for each open transaction ({@link TransactionClocks}) and the
 * last accesses to each location ({@link ConflictOrder}). Time is linear in the events, for a given
 * number of calls open at once. Only if a long call keeps very much alive does it start over, after
 * a look ahead ({@link LastUses}).
 */
public final class SerializabilityCheck {
  /**
   * What the check of one stream found.
   *
   * @param objects those that were called
   * @param faulty those on which a call was interrupted
   * @param unlisted how many more calls were interrupted than the findings count
   * @param overlapped whether any call was open during an event of another thread
   * @param stopReason why the check did not reach the end; null if it did
   */
  public record Outcome(
      List<SerializabilityViolation> findings,
      long objects,
      long faulty,
      long calls,
      long accesses,
      long unlisted,
      boolean overlapped,
      @Nullable String stopReason)
      implements Serializable {

    Outcome stoppedBy(@Nullable String reason) {
      return new Outcome(findings, objects, faulty, calls, accesses, unlisted, overlapped, reason);
    }
  }

  /** How many accesses a pass may keep. The least fits the processor's cache. */
  record Room(int least, int withoutLookAhead, int most) {
    /** An access takes 76 bytes, twice while it is copied; half the heap is left to the rest. */
    static Room within(Budget budget) {
      int most = (int) Math.min(ConflictOrder.MOST_ROOM, budget.bytes() / 304);
      return new Room(1 << 12, Math.min(most, 1 << 19), most);
    }
  }

  private SerializabilityCheck() {}

  public static Outcome check(EventStream events, Budget budget) {
    return check(events, budget, Room.within(budget));
  }

  /** The numbers of the accesses on the first cycle, in at most so many transactions. */
  public static List<Long> firstCycle(EventStream events, int transactions) {
    return check(events, Budget.unlimited()).findings().stream()
        .limit(1)
        .flatMap(finding -> finding.cycle().stream().limit(transactions))
        .flatMap(step -> Stream.of(step.in(), step.out()))
        .filter(Objects::nonNull)
        .map(CycleAccess::event)
        .toList();
  }

  static Outcome check(EventStream events, Budget budget, Room room) {
    Outcome first = attempt(events, budget, room, false);
    if (!ConflictOrder.OUT_OF_ROOM.equals(first.stopReason)) {
      return first;
    }
    Outcome second = attempt(events, budget, room, true);
    return second.accesses >= first.accesses ? second : first.stoppedBy(second.stopReason);
  }

  private static Outcome attempt(EventStream events, Budget budget, Room room, boolean lookAhead) {
    PassTotals totals = new PassTotals();
    String stopReason = null;
    try {
      budget.check();
      LastUses lastUses =
          lookAhead ? LastUses.of(events, budget.meter()) : LastUses.unknown(budget.meter());
      int most = lookAhead ? room.most : room.withoutLookAhead;
      events.replay(new SerializabilityPass(totals, lastUses, room.least, most, budget.meter()));
    } catch (Budget.Exhausted | OutOfMemoryError e) {
      // The pass can be garbage collected here, so there is room to report what it found.
      stopReason = StopReason.reason(e);
    }
    return new Outcome(
        totals.cycles.findings(events.names()),
        totals.called.size(),
        totals.faulty.size(),
        totals.calls,
        totals.accesses,
        totals.cycles.unlisted(),
        totals.overlapped,
        stopReason);
  }
}
