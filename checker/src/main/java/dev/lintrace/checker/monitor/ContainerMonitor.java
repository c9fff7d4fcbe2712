package dev.lintrace.checker.monitor;

import dev.lintrace.checker.budget.Meter;
import dev.lintrace.checker.model.Role;
import dev.lintrace.checker.model.Role.Action;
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
  private final Discipline discipline;
  private final Ledger ledger;
  private final Meter meter;

  private ContainerMonitor(Discipline discipline, Ledger ledger, Meter meter) {
    this.discipline = discipline;
    this.ledger = ledger;
    this.meter = meter;
  }

  static @Nullable Ruling decide(Schedule moves, List<@Nullable Object> contents, Meter meter) {
    BitSet addEnds = new BitSet();
    BitSet takeEnds = new BitSet();
    Comparator<@Nullable Object> order = null;
    for (Role role : moves.roles) {
      if (role instanceof Role.AtEnd atEnd) {
        (atEnd.action() == Action.ADD ? addEnds : takeEnds).set(atEnd.first() ? 0 : 1);
      } else if (role instanceof Role.Ranked ranked) {
        order = ranked.order();
      } else if (!(role instanceof Role.Emptiness)) {
        return null;
      }
    }
    if (addEnds.cardinality() > 1 || takeEnds.cardinality() > 1) {
      return null;
    }
    List<@Nullable Object> oldestFirst = new ArrayList<>(contents);
    if (addEnds.isEmpty() ? takeEnds.get(1) : addEnds.get(0)) {
      Collections.reverse(oldestFirst);
    }
    Ledger ledger = Ledger.of(moves, oldestFirst, meter);
    if (ledger == null) {
      return null;
    }
    int[] chosen = ledger.surelyAdded();
    if (order == null) {
      Discipline line = addEnds.intersects(takeEnds) ? Discipline.STACK : Discipline.QUEUE;
      return new ContainerMonitor(line, ledger, meter).decide(chosen);
    }
    return sortStrictly(chosen, ledger.values, order)
        ? new ContainerMonitor(Discipline.PRIORITY, ledger, meter).decide(chosen)
        : null;
  }

  private @Nullable Ruling decide(int[] chosen) {
    if (ledger.impossible != Ledger.NONE) {
      BitSet blamed = new BitSet();
      if (ledger.valueOf[ledger.impossible] != Ledger.NONE) {
        blamed.set(ledger.valueOf[ledger.impossible]);
      }
      return illegal(blamed, IntStream.of(ledger.impossible));
    }
    Lifetimes values = ledger.lifetimes(chosen);
    BitSet leftOver = new BitSet();
    IntStream.range(0, chosen.length)
        .filter(i -> !ledger.isSurelyTaken(chosen[i]))
        .forEach(leftOver::set);
    int[] pollStarts = ledger.blindPolls.intStream().map(m -> ledger.moves.start[m]).toArray();
    BlindPolls search = new BlindPolls(discipline, values, pollStarts, leftOver, meter);
    return switch (search.decide()) {
      case GAVE_UP -> null;
      case LEGAL ->
          ledger.notEmpties.isEmpty() ? new Ruling(discipline.method, null) : witness(values);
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
  private @Nullable Ruling witness(Lifetimes values) {
    Spans surely = values.presence(any -> true);
    Spans possibly = new Spans(values.addStart, values.takeEnd, values.instants, any -> true);
    boolean guessed = false;
    for (int move : ledger.notEmpties.toIntArray()) {
      int start = ledger.moves.start[move];
      int end = ledger.moves.end[move];
      if (surely.reach(surely.furthest(end, Spans.NONE)) >= start) {
        continue;
      }
      int value = possibly.furthest(end - 1, Spans.NONE);
      if (possibly.reach(value) <= start) {
        boolean knowsAll = values.count == ledger.values.size();
        return knowsAll ? new Ruling(discipline.method, any -> true) : null;
      }
      values.lo[value] = Math.min(values.lo[value], end);
      values.hi[value] = Math.max(values.hi[value], start);
      guessed = true;
    }
    return guessed && discipline.conflict(values, meter) != null
        ? null
        : new Ruling(discipline.method, null);
  }

  /** The initial contents stay in the part, and so their moves must too. */
  private Ruling illegal(BitSet values, IntStream otherMoves) {
    values.set(0, ledger.initialCount);
    BitSet part = new BitSet();
    otherMoves.forEach(part::set);
    for (int move = 0; move < ledger.valueOf.length; move++) {
      if (ledger.valueOf[move] != Ledger.NONE && values.get(ledger.valueOf[move])) {
        part.set(move);
      }
    }
    return new Ruling(discipline.method, part::get);
  }

  /** False if two of the values tie. */
  private static boolean sortStrictly(
      int[] numbers, List<@Nullable Object> values, Comparator<@Nullable Object> order) {
    IntComparator byValue = (a, b) -> order.compare(values.get(a), values.get(b));
    IntArrays.mergeSort(numbers, byValue);
    return IntStream.range(1, numbers.length)
        .allMatch(i -> byValue.compare(numbers[i - 1], numbers[i]) < 0);
  }
}
