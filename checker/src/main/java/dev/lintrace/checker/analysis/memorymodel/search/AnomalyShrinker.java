package dev.lintrace.checker.analysis.memorymodel.search;

import dev.lintrace.checker.analysis.memorymodel.search.Anomaly.Delay;
import dev.lintrace.checker.analysis.memorymodel.search.ExecutionSlicer.Slice;
import dev.lintrace.checker.budget.Budget;
import dev.lintrace.checker.budget.WorkMeter;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/**
 * Makes a forbidden slice smaller, by dropping ever shorter segments while it stays forbidden. The
 * work is bounded, and what is not refuted within the bound is kept.
 */
final class AnomalyShrinker {
  private static final long LEAST_EFFORT = 5_000;
  private static final long ALLOWANCE = 20_000_000;

  /** Cutting passes over all events of the whole, but so many cost about as much as one step. */
  private static final int EVENTS_A_STEP = 16;

  private final ExecutionSlicer slicer;
  private final WorkMeter meter;
  private final int cutCost;
  private final long effort;
  private final long allowance;
  private long spent;

  /** The effort for each slice grows with the steps of search that refuted the whole. */
  AnomalyShrinker(ExecutionIndex whole, WorkMeter meter, long searched) {
    this.meter = meter;
    slicer = new ExecutionSlicer(whole);
    cutCost = whole.execution.size() / EVENTS_A_STEP;
    effort = LEAST_EFFORT + 2 * searched;
    allowance = ALLOWANCE + 200L * whole.execution.size() + 10 * searched;
  }

  /** Drops what it can of the optional items. The {@code forbidden} delays may not happen. */
  BitSet shrink(BitSet items, BitSet optional, MemoryModel model, List<Delay> forbidden) {
    BitSet fixed = (BitSet) items.clone();
    fixed.andNot(optional);
    Predicate<BitSet> suffices =
        some -> {
          Slice slice = slicer.cut(union(fixed, some));
          some.and(slice.items());
          return refutes(slice, model, forbidden);
        };
    return union(fixed, least(optional, suffices));
  }

  static BitSet union(BitSet one, BitSet other) {
    BitSet both = (BitSet) one.clone();
    both.or(other);
    return both;
  }

  /** Some of the delays, such that the model forbids the slice if none of them may happen. */
  List<Delay> needed(List<Delay> delays, BitSet items, MemoryModel model) {
    Slice slice = slicer.cut(items);
    BitSet all = new BitSet();
    all.set(0, delays.size());
    return least(all, some -> refutes(slice, model, some.stream().mapToObj(delays::get).toList()))
        .stream()
        .mapToObj(delays::get)
        .toList();
  }

  /**
   * Tries to drop later members first. The test may itself take members out of the set that it is
   * given.
   */
  private BitSet least(BitSet all, Predicate<BitSet> suffices) {
    BitSet kept = all;
    long limit = spent + allowance;
    try {
      for (int length = kept.cardinality(); length > 0; ) {
        for (int end = kept.length(); end > 0 && spent < limit; ) {
          int start = end;
          for (int count = 0; count < length && start > 0; count++) {
            start = Math.max(0, kept.previousSetBit(start - 1));
          }
          BitSet fewer = (BitSet) kept.clone();
          fewer.clear(start, end);
          kept = suffices.test(fewer) ? fewer : kept;
          end = kept.previousSetBit(start - 1) + 1;
        }
        length = length == 1 ? 0 : (Math.min(length, kept.cardinality()) + 1) / 2;
      }
    } catch (Budget.Exhausted exhausted) {
      return kept; // A longer explanation is still correct.
    }
    return kept;
  }

  private boolean refutes(Slice slice, MemoryModel model, List<Delay> forbidden) {
    long began = meter.steps();
    ConstraintGraph order = new ConstraintGraph(slice.accesses(), model, meter.bytes());
    for (Delay delay : forbidden) {
      order.add(slice.indexes().getInt(delay.store()), slice.indexes().getInt(delay.overtaker()));
    }
    boolean refuted =
        OrderClosure.refutes(slice.accesses(), order, meter)
            || new WitnessSearch(slice.accesses(), order, meter).run(effort)
                == WitnessSearch.Outcome.FORBIDDEN;
    spent += cutCost + meter.steps() - began;
    return refuted;
  }
}
