package dev.lintrace.checker.analysis.linearizability.monitor;

import dev.lintrace.checker.budget.WorkMeter;
import dev.lintrace.checker.spec.StepRole;
import dev.lintrace.checker.spec.StepRole.Action;
import dev.lintrace.checker.trace.history.IndexSort;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides a queue, a stack or a priority queue to which no value is added twice. A deque counts as
 * a queue or a stack if it is added to at one end only, and taken from at one end only.
 */
final class ContainerMonitor {
  // The ends of a line, as bits.
  private static final int FIRST = 1;
  private static final int LAST = 2;

  private final ContainerKind discipline;
  private final StepsByValue ledger;
  private final WorkMeter meter;

  private ContainerMonitor(ContainerKind discipline, StepsByValue ledger, WorkMeter meter) {
    this.discipline = discipline;
    this.ledger = ledger;
    this.meter = meter;
  }

  /** Takes the steps' elements from the numbers, if there are any, and else from the roles. */
  static @Nullable MonitorResult decide(
      IntervalHistory steps,
      List<@Nullable Object> contents,
      long @Nullable [] numbers,
      WorkMeter meter) {
    int addEnds = 0;
    int takeEnds = 0;
    Comparator<@Nullable Object> order = null;
    for (int step = 0; step < steps.size(); step++) {
      StepRole role = steps.roles.get(step);
      if (role instanceof StepRole.AtEnd atEnd) {
        int end = atEnd.first() ? FIRST : LAST;
        addEnds |= atEnd.action() == Action.ADD ? end : 0;
        takeEnds |= atEnd.action() == Action.ADD ? 0 : end;
      } else if (role instanceof StepRole.Ranked ranked) {
        order = ranked.order();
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
    StepsByValue ledger =
        elements == null ? null : StepsByValue.of(steps, contents.size(), elements, meter);
    if (ledger == null) {
      return null;
    }
    int[] chosen = ledger.surelyAdded();
    if (order == null) {
      ContainerKind line = (addEnds & takeEnds) != 0 ? ContainerKind.STACK : ContainerKind.QUEUE;
      return new ContainerMonitor(line, ledger, meter).decide(chosen);
    }
    int[] ranked =
        numbers == null
            ? ranked(chosen, ledger, oldestFirst, order)
            : ranked(chosen, ledger, numbers);
    return ranked == null
        ? null
        : new ContainerMonitor(ContainerKind.PRIORITY, ledger, meter).decide(ranked);
  }

  private @Nullable MonitorResult decide(int[] chosen) {
    if (ledger.impossible != StepsByValue.NONE) {
      BitSet blamed = new BitSet();
      if (ledger.valueOf[ledger.impossible] != StepsByValue.NONE) {
        blamed.set(ledger.valueOf[ledger.impossible]);
      }
      return illegal(blamed, IntStream.of(ledger.impossible));
    }
    ValueLifetimes values = ledger.lifetimes(chosen);
    BitSet leftOver = new BitSet();
    int[] pollStarts = new int[ledger.blindPolls.size()];
    for (int poll = 0; poll < pollStarts.length; poll++) {
      pollStarts[poll] = ledger.steps.start[ledger.blindPolls.getInt(poll)];
    }
    for (int i = 0; i < chosen.length; i++) {
      if (!ledger.isSurelyTaken(chosen[i])) {
        leftOver.set(i);
      }
    }
    PendingPollSearch search =
        new PendingPollSearch(discipline, values, pollStarts, leftOver, meter);
    return switch (search.decide()) {
      case GAVE_UP -> null;
      case LEGAL ->
          ledger.notEmpties.isEmpty()
              ? new MonitorResult(discipline.method, null)
              : witness(values);
      case ILLEGAL -> {
        BitSet blamed = new BitSet();
        search.blamedValues.stream().forEach(i -> blamed.set(chosen[i]));
        yield illegal(
            blamed,
            IntStream.concat(
                search.blamedEmpties.stream().map(ledger.empties::getInt),
                ledger.blindPolls.intStream()));
      }
    };
  }

  /**
   * Finds a value for each answer "not empty". Where none is surely present, it holds on to the one
   * that may stay longest; if that guess fails, another might not, and nothing is decided.
   */
  private @Nullable MonitorResult witness(ValueLifetimes values) {
    IntervalCover surely = values.presence(any -> true);
    IntervalCover possibly =
        new IntervalCover(values.addStart, values.takeEnd, values.instants, any -> true);
    boolean guessed = false;
    for (int step : ledger.notEmpties.toIntArray()) {
      int start = ledger.steps.start[step];
      int end = ledger.steps.end[step];
      if (surely.reach(surely.furthest(end, IntervalCover.NONE)) >= start) {
        continue;
      }
      int value = possibly.furthest(end - 1, IntervalCover.NONE);
      if (possibly.reach(value) <= start) {
        boolean knowsAll = values.count == ledger.count;
        return knowsAll ? new MonitorResult(discipline.method, any -> true) : null;
      }
      values.lo[value] = Math.min(values.lo[value], end);
      values.hi[value] = Math.max(values.hi[value], start);
      guessed = true;
    }
    return guessed && discipline.conflict(values, meter) != null
        ? null
        : new MonitorResult(discipline.method, null);
  }

  /** The initial contents stay in the part, and so their steps must too. */
  private MonitorResult illegal(BitSet values, IntStream otherSteps) {
    values.set(0, ledger.initialCount);
    BitSet part = new BitSet();
    otherSteps.forEach(part::set);
    for (int step = 0; step < ledger.valueOf.length; step++) {
      if (ledger.valueOf[step] != StepsByValue.NONE && values.get(ledger.valueOf[step])) {
        part.set(step);
      }
    }
    return new MonitorResult(discipline.method, part::get);
  }

  /** The values from the least on; null if two of them tie. */
  private static int @Nullable [] ranked(
      int[] values,
      StepsByValue ledger,
      List<@Nullable Object> contents,
      Comparator<@Nullable Object> order) {
    List<@Nullable Object> elements = new ArrayList<>(contents);
    for (int value = contents.size(); value < ledger.count; value++) {
      elements.add(ledger.steps.roles.get(ledger.adds[value]).element());
    }
    IntComparator byElement = (a, b) -> order.compare(elements.get(a), elements.get(b));
    IntArrays.mergeSort(values, byElement);
    boolean strict =
        IntStream.range(1, values.length)
            .allMatch(i -> byElement.compare(values[i - 1], values[i]) < 0);
    return strict ? values : null;
  }

  private static int[] ranked(int[] values, StepsByValue ledger, long[] numbers) {
    long[] keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = numbers[ledger.adds[values[i]]];
    }
    int[] ranked = IndexSort.order(keys);
    for (int i = 0; i < ranked.length; i++) {
      ranked[i] = values[ranked[i]];
    }
    return ranked;
  }
}
