package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.NaturalOrder;
import dev.lintrace.checker.spec.StepRole;
import dev.lintrace.checker.spec.StepRole.Action;
import dev.lintrace.checker.trace.history.IndexSort;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides a queue, a stack or a priority queue to which no value is added twice. A deque counts as
 * a queue or a stack if it is added to at one end only, and taken from at one end only.
 */
record ContainerMonitor(ContainerKind kind, StepsByValue byValue, WorkMeter meter) {
  // The ends of a sequence, as bits.
  private static final int FIRST = 1;
  private static final int LAST = 2;

  /** Takes the steps' elements from the numbers, if there are any, and else from the roles. */
  static @Nullable MonitorResult decide(
      IntervalHistory steps,
      List<@Nullable Object> contents,
      long @Nullable [] numbers,
      WorkMeter meter) {
    int addEnds = 0;
    int takeEnds = 0;
    boolean byPriority = false;
    for (int step = 0; step < steps.size(); step++) {
      StepRole role = steps.roles.get(step);
      if (role instanceof StepRole.AtEnd atEnd) {
        int end = atEnd.first() ? FIRST : LAST;
        addEnds |= atEnd.action() == Action.ADD ? end : 0;
        takeEnds |= atEnd.action() == Action.ADD ? 0 : end;
      } else if (role instanceof StepRole.Ranked) {
        byPriority = true;
      } else if (!(role instanceof StepRole.Emptiness)) {
        return null;
      }
    }
    if (addEnds == (FIRST | LAST) || takeEnds == (FIRST | LAST)) {
      return null;
    }
    List<@Nullable Object> oldestFirst = new ArrayList<>(contents);
    if (addEnds == 0 ? takeEnds == LAST : addEnds == FIRST) {
      Collections.reverse(oldestFirst);
    }
    ElementIds elements =
        numbers == null ? ElementIds.of(oldestFirst, steps.roles) : ElementIds.of(numbers);
    StepsByValue byValue =
        elements == null ? null : StepsByValue.of(steps, contents.size(), elements, meter);
    if (byValue == null) {
      return null;
    }
    int[] chosen = byValue.surelyAdded();
    if (!byPriority) {
      ContainerKind kind = (addEnds & takeEnds) != 0 ? ContainerKind.STACK : ContainerKind.QUEUE;
      return new ContainerMonitor(kind, byValue, meter).decide(chosen);
    }
    int[] ranked =
        numbers == null ? ranked(chosen, byValue, oldestFirst) : ranked(chosen, byValue, numbers);
    return ranked == null
        ? null
        : new ContainerMonitor(ContainerKind.PRIORITY, byValue, meter).decide(ranked);
  }

  private @Nullable MonitorResult decide(int[] chosen) {
    if (byValue.impossible != StepsByValue.NONE) {
      BitSet violating = new BitSet();
      if (byValue.valueOf[byValue.impossible] != StepsByValue.NONE) {
        violating.set(byValue.valueOf[byValue.impossible]);
      }
      return illegal(violating, IntStream.of(byValue.impossible));
    }
    ValueLifetimes values = byValue.lifetimes(chosen);
    BitSet leftOver = new BitSet();
    int[] pollStarts = new int[byValue.pendingPolls.size()];
    for (int poll = 0; poll < pollStarts.length; poll++) {
      pollStarts[poll] = byValue.steps.start[byValue.pendingPolls.getInt(poll)];
    }
    for (int i = 0; i < chosen.length; i++) {
      if (!byValue.isSurelyTaken(chosen[i])) {
        leftOver.set(i);
      }
    }
    PendingPollSearch search = new PendingPollSearch(kind, values, pollStarts, leftOver, meter);
    return switch (search.decide()) {
      case GAVE_UP -> null;
      case LEGAL ->
          byValue.notEmpties.isEmpty()
              ? new MonitorResult(kind.method, null)
              : decideNotEmpty(values);
      case ILLEGAL -> {
        BitSet violating = new BitSet();
        search.violatingValues.stream().forEach(i -> violating.set(chosen[i]));
        yield illegal(
            violating,
            IntStream.concat(
                search.violatingEmpties.stream().map(byValue.empties::getInt),
                byValue.pendingPolls.intStream()));
      }
    };
  }

  /**
   * Finds a value for each answer "not empty". Where none is surely present, it keeps the one that
   * may stay longest; if that guess fails, another might not, and nothing is decided.
   */
  private @Nullable MonitorResult decideNotEmpty(ValueLifetimes values) {
    IntervalCover surely = values.presence(any -> true);
    IntervalCover possibly =
        new IntervalCover(values.addStart, values.takeEnd, values.instants, any -> true);
    boolean guessed = false;
    for (int step : byValue.notEmpties.toIntArray()) {
      int start = byValue.steps.start[step];
      int end = byValue.steps.end[step];
      if (surely.reach(surely.furthest(end, IntervalCover.NONE)) >= start) {
        continue;
      }
      int value = possibly.furthest(end - 1, IntervalCover.NONE);
      if (possibly.reach(value) <= start) {
        boolean knowsAll = values.count == byValue.count;
        return knowsAll ? new MonitorResult(kind.method, any -> true) : null;
      }
      values.lo[value] = Math.min(values.lo[value], end);
      values.hi[value] = Math.max(values.hi[value], start);
      guessed = true;
    }
    return guessed && kind.findViolation(values, meter) != null
        ? null
        : new MonitorResult(kind.method, null);
  }

  /** The initial contents stay in the part, and so their steps must too. */
  private MonitorResult illegal(BitSet values, IntStream otherSteps) {
    values.set(0, byValue.initialCount);
    BitSet part = new BitSet();
    otherSteps.forEach(part::set);
    for (int step = 0; step < byValue.valueOf.length; step++) {
      if (byValue.valueOf[step] != StepsByValue.NONE && values.get(byValue.valueOf[step])) {
        part.set(step);
      }
    }
    return new MonitorResult(kind.method, part::get);
  }

  /** The values from the least on; null if two of them tie. */
  private static int @Nullable [] ranked(
      int[] values, StepsByValue byValue, List<@Nullable Object> contents) {
    List<@Nullable Object> elements = new ArrayList<>(contents);
    for (int value = contents.size(); value < byValue.count; value++) {
      elements.add(byValue.steps.roles.get(byValue.adds[value]).element());
    }
    IntComparator byElement =
        (a, b) -> NaturalOrder.AS_KNOWN.compare(elements.get(a), elements.get(b));
    IntArrays.mergeSort(values, byElement);
    boolean strict =
        IntStream.range(1, values.length)
            .allMatch(i -> byElement.compare(values[i - 1], values[i]) < 0);
    return strict ? values : null;
  }

  private static int[] ranked(int[] values, StepsByValue byValue, long[] numbers) {
    long[] keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = numbers[byValue.adds[values[i]]];
    }
    int[] ranked = IndexSort.order(keys);
    for (int i = 0; i < ranked.length; i++) {
      ranked[i] = values[ranked[i]];
    }
    return ranked;
  }
}
