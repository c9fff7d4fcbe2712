package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.analysis.linearizability.subhistory.Subhistory;
import dev.lintrace.checker.analysis.linearizability.subhistory.SubhistoryResult;
import dev.lintrace.checker.analysis.linearizability.subhistory.TimedStep;
import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.snapshot.SnapshotState;
import dev.lintrace.checker.spec.snapshot.SnapshotStep.Scan;
import dev.lintrace.checker.spec.snapshot.SnapshotStep.Update;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides a simple snapshot history in linear time (Amram et al., DISC 2022, Theorem 10 and Lemma
 * 14). A history is simple if each slot changes its value at most once, in a known update: its
 * <em>switch</em>. The paper lets two slots switch; here any number may.
 *
 * <p>A scan then tells only which switches came before it. These sets must form a chain (the
 * paper's "no inversion"). The chain puts scans and switches in stages, within which any order will
 * do. The history is legal unless a call returned before one of an earlier stage began (the paper's
 * "non-decreasing" and "appropriateness").
 */
public final class SimpleSnapshotMonitor<S> {
  static final String NAME = "simple-snapshot";

  /** A scan, and the slots whose switches it saw. */
  private record View<S>(TimedStep<S> scan, BitSet switched) {}

  private final Subhistory<S> subhistory;
  private final SnapshotState initial;
  private final WorkMeter meter;
  private final Map<Integer, TimedStep<S>> switches = new HashMap<>();

  /** Of the calls in the stages so far, the last to begin, and the scan that fixes its stage. */
  private @Nullable TimedStep<S> latest;

  private @Nullable TimedStep<S> witnessOfLatest;

  private SimpleSnapshotMonitor(Subhistory<S> subhistory, SnapshotState initial, WorkMeter meter) {
    this.subhistory = subhistory;
    this.initial = initial;
    this.meter = meter;
  }

  /** The answer, or null if this is not a simple history of a snapshot. */
  public static <S> @Nullable SubhistoryResult<S> solve(Subhistory<S> subhistory, WorkMeter meter) {
    if (!(subhistory.initial() instanceof SnapshotState initial) || !initial.isKnown()) {
      return null;
    }
    SimpleSnapshotMonitor<S> monitor = new SimpleSnapshotMonitor<>(subhistory, initial, meter);
    return monitor.findSwitches() ? new SubhistoryResult<>(NAME, monitor.illegalPart()) : null;
  }

  /** Whether the history is simple, so that no update but a switch can change anything. */
  private boolean findSwitches() {
    Map<Integer, Long> rewrittenUntil = new HashMap<>();
    int lastSlot = initial.lastSlot();
    int shortestScan = Integer.MAX_VALUE;
    for (TimedStep<S> step : subhistory.steps()) {
      meter.step();
      if (step.transition() instanceof Scan scan && !step.optional()) {
        shortestScan = Math.min(shortestScan, scan.values().size());
      } else if (step.transition() instanceof Update update
          && addUpdate(step, update, rewrittenUntil)) {
        lastSlot = Math.max(lastSlot, update.slot());
      } else {
        return false;
      }
    }
    return lastSlot < shortestScan;
  }

  /** Whether the update is a switch, or surely can leave its slot as it is. */
  private boolean addUpdate(TimedStep<S> step, Update update, Map<Integer, Long> rewrittenUntil) {
    TimedStep<S> first = switches.get(update.slot());
    if (first != null) {
      return update.equals(first.transition()) && !first.optional() && first.end() <= step.end();
    }
    if (Objects.equals(update.value(), initial.get(update.slot()))) {
      rewrittenUntil.merge(update.slot(), step.end(), Math::max);
      return true;
    }
    switches.put(update.slot(), step);
    Long until = rewrittenUntil.get(update.slot());
    return until == null || until < step.start();
  }

  private @Nullable Subhistory<S> illegalPart() {
    List<List<View<S>>> bySwitchesSeen = new ArrayList<>();
    for (int seen = 0; seen <= switches.size(); seen++) {
      bySwitchesSeen.add(new ArrayList<>());
    }
    for (TimedStep<S> step : subhistory.steps()) {
      if (step.transition() instanceof Scan scan) {
        BitSet switched = switchesSeenBy(scan);
        if (switched == null) {
          return switchesAnd(step, null);
        }
        bySwitchesSeen.get(switched.cardinality()).add(new View<>(step, switched));
      }
    }
    return illegalPart(bySwitchesSeen);
  }

  private @Nullable Subhistory<S> illegalPart(List<List<View<S>>> bySwitchesSeen) {
    BitSet placed = new BitSet();
    TimedStep<S> previous = null;
    for (List<View<S>> views : bySwitchesSeen) {
      if (views.isEmpty()) {
        continue;
      }
      View<S> first = views.get(0);
      BitSet fresh = (BitSet) first.switched().clone();
      fresh.andNot(placed);
      placed.or(fresh);
      if (!placed.equals(first.switched())) {
        return switchesAnd(first.scan(), previous);
      }
      for (View<S> view : views) {
        if (!view.switched().equals(placed)) {
          return switchesAnd(first.scan(), view.scan());
        }
      }
      Subhistory<S> illegal =
          addStage(fresh.stream().mapToObj(switches::get).toList(), first.scan());
      illegal = illegal != null ? illegal : addStage(views.stream().map(View::scan).toList(), null);
      if (illegal != null) {
        return illegal;
      }
      previous = first.scan();
    }
    List<TimedStep<S>> unseen = new ArrayList<>();
    switches.forEach(
        (slot, step) -> {
          if (!placed.get(slot) && !step.optional()) {
            unseen.add(step);
          }
        });
    return addStage(unseen, null);
  }

  /**
   * Puts these calls after the stages so far, and gives the proof if one returned too early.
   *
   * @param seenBy for switches, the first scan to see them
   */
  private @Nullable Subhistory<S> addStage(
      List<TimedStep<S>> calls, @Nullable TimedStep<S> seenBy) {
    for (TimedStep<S> call : calls) {
      if (latest != null && call.end() < latest.start()) {
        return switchesAnd(call, witnessOfLatest);
      }
    }
    for (TimedStep<S> call : calls) {
      if (latest == null || call.start() > latest.start()) {
        latest = call;
        witnessOfLatest = seenBy == null ? call : seenBy;
      }
    }
    return null;
  }

  /** Null if the scan has a value that its slot never held. */
  private @Nullable BitSet switchesSeenBy(Scan scan) {
    meter.step();
    BitSet switched = new BitSet();
    for (int slot = 0; slot < scan.values().size(); slot++) {
      Object value = scan.values().get(slot);
      if (!Objects.equals(value, initial.get(slot))) {
        TimedStep<S> step = switches.get(slot);
        if (step == null || !new Update(slot, value).equals(step.transition())) {
          return null;
        }
        switched.set(slot);
      }
    }
    return switched;
  }

  /** The other updates change nothing and the other scans only read, so they can go. */
  private Subhistory<S> switchesAnd(TimedStep<S> one, @Nullable TimedStep<S> another) {
    Predicate<TimedStep<S>> kept =
        step ->
            step.transition() instanceof Update update
                ? step.equals(switches.get(update.slot()))
                : step.equals(one) || step.equals(another);
    return subhistory.without(kept.negate());
  }
}
